"""Reads and writes checkpoints and exported ledgers. docs/integrations.md gives the formats."""

import json
from collections.abc import AsyncIterator
from itertools import count
from pathlib import Path
from typing import IO, Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, JsonValue, ValidationError
from pydantic.alias_generators import to_camel

from core.checkpoints import FORMAT, Anchor, Checkpoint
from core.errors import invalid
from core.ledger import ChainEntry

_LONGEST = 16 << 20
_Hex32 = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]
_Count = Annotated[int, Field(ge=0, lt=2**63)]
_Printable = Annotated[str, Field(pattern=r"^[ -~]*$")]


class _Shape(BaseModel):
    model_config = ConfigDict(strict=True, alias_generator=to_camel)


class _Anchor(_Shape):
    chain_id: _Count
    transaction: str = Field(pattern=r"^0x[0-9a-f]{64}$")
    block: _Count | None = None


class _Checkpoint(_Shape):
    format: Literal["newsweave-checkpoint/1"]
    number: _Count
    hash: _Hex32
    at: _Printable = Field(max_length=40)
    public_key: _Hex32
    signature: _Printable
    anchor: _Anchor | None = None


class _Header(_Shape):
    format: Literal["newsweave-ledger/1"]
    events: _Count


class _Link(_Shape):
    number: int = Field(ge=-(2**63), lt=2**63)
    hash: _Printable
    covered: list[JsonValue] | None


def checkpoint_text(checkpoint: Checkpoint) -> str:
    fields: dict[str, object] = {
        "format": FORMAT,
        "number": checkpoint.number,
        "hash": checkpoint.hash,
        "at": checkpoint.at,
        "publicKey": checkpoint.public_key,
        "signature": checkpoint.signature,
    }
    if anchor := checkpoint.anchor:
        fields["anchor"] = {"chainId": anchor.chain_id, "transaction": anchor.transaction} | (
            {} if anchor.block is None else {"block": anchor.block}
        )
    return json.dumps(fields, indent=2) + "\n"


def read_checkpoint(path: Path) -> Checkpoint:
    with path.open("rb") as stream:
        try:
            read = _Checkpoint.model_validate_json(stream.read(_LONGEST))
        except ValidationError:
            raise invalid(
                f"{path} is not a checkpoint. Give a file that `newsweave ledger checkpoint` wrote."
            ) from None
    anchor = Anchor(**dict(read.anchor)) if read.anchor else None
    return Checkpoint(read.number, read.hash, read.at, read.public_key, read.signature, anchor)


async def write_chain(target: IO[bytes], events: int, entries: AsyncIterator[ChainEntry]) -> None:
    target.write(_line({"format": "newsweave-ledger/1", "events": events}))
    async for entry in entries:
        target.write(_line({"number": entry.number, "hash": entry.hash, "covered": entry.covered}))


def _line(fields: dict[str, object]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"


def read_chain(source: IO[bytes]) -> tuple[int, AsyncIterator[ChainEntry]]:
    """Return the number of events that the file declares, and the events that it holds."""
    try:
        header = _Header.model_validate_json(source.readline(_LONGEST))
    except ValidationError:
        raise invalid(
            "That is not an exported ledger. Give a file that `newsweave ledger export` wrote."
        ) from None
    return header.events, _entries(source)


async def _entries(source: IO[bytes]) -> AsyncIterator[ChainEntry]:
    for place in count(1):
        if not (line := source.readline(_LONGEST)):
            return
        try:
            read = _Link.model_validate_json(line)
        except ValidationError:
            yield ChainEntry(place, "", None)
        else:
            yield ChainEntry(
                read.number, read.hash, None if read.covered is None else [*read.covered]
            )
