"""Auditing the ledger: checking the chain, signing where it stands, and handing it to others."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from core.checkpoints import Checkpoint, signed
from core.clock import now
from core.errors import invalid
from core.ledger import GENESIS, ChainEntry, digest
from core.secrets import stored_secret
from graph.integrations import ledger
from graph.runtime.store import Store
from ingest.integrations.ledger_files import read_chain, write_chain

SIGNING_SECRET = "ledger-signing-key"
MOST_ARTICLES_NAMED = 100


@dataclass(frozen=True, slots=True)
class Audit:
    events: int
    """How many events are valid, counting from the first."""
    last_hash: str
    faults: list[str]


async def verify(store: Store) -> list[str]:
    """What is wrong with the ledger, in sentences."""
    return (await audit_store(store)).faults


async def audit_store(store: Store, checkpoints: Sequence[Checkpoint] = ()) -> Audit:
    extent = await ledger.extent(store)
    chain = await _follow(ledger.entries(store, extent.last), extent.counted, checkpoints)
    faults = [*chain.faults, *await _article_faults(store, extent.last)]
    return Audit(chain.events, chain.last_hash, faults)


async def audit_export(source: IO[bytes], checkpoints: Sequence[Checkpoint] = ()) -> Audit:
    promised, entries = read_chain(source)
    return await _follow(entries, promised, checkpoints)


async def export(store: Store, target: IO[bytes]) -> int:
    """Write the chain as it is stored, faults and all. Returns how many events it should have."""
    extent = await ledger.extent(store)
    await write_chain(target, extent.counted, ledger.entries(store, extent.last))
    return extent.counted


async def make_checkpoint(
    store: Store, home: Path, earlier: Sequence[Checkpoint] = ()
) -> Checkpoint:
    audit = await audit_store(store, earlier)
    if audit.faults:
        raise invalid(
            f"The ledger does not verify, so nothing was signed. {audit.faults[0]} "
            "Run `newsweave ledger verify` to see every fault."
        )
    return signed(stored_secret(home, SIGNING_SECRET), audit.events, audit.last_hash, now())


def signature_faults(checkpoints: Sequence[Checkpoint], public_key: str | None) -> list[str]:
    faults = []
    for each in checkpoints:
        if not each.is_authentic:
            faults.append(f"The checkpoint of {each.at} does not match its signature.")
        elif public_key is not None and public_key.lower() != each.public_key:
            faults.append(f"The checkpoint of {each.at} is by another key, {each.public_key}.")
    return faults


async def _follow(
    entries: AsyncIterator[ChainEntry], promised: int, checkpoints: Sequence[Checkpoint]
) -> Audit:
    """Walk the chain up to its first fault, since nothing after that can be trusted."""
    marked = {each.number for each in checkpoints}
    number, last_hash, hashes, fault = 0, GENESIS, {0: GENESIS}, None
    async for entry in entries:
        if fault := _entry_fault(entry, number + 1, last_hash):
            break
        number, last_hash = number + 1, entry.hash
        if number in marked:
            hashes[number] = last_hash
    fault = fault or _end_fault(number, promised, max(marked, default=0))
    rewritten = [
        f"Event {each.number} is not the one in the checkpoint of {each.at}: "
        "it or an earlier event was rewritten."
        for each in sorted(checkpoints, key=lambda each: each.number)
        if hashes.get(each.number, each.hash) != each.hash
    ]
    return Audit(number, last_hash, rewritten[:1] + ([fault] if fault else []))


def _entry_fault(entry: ChainEntry, number: int, last_hash: str) -> str | None:
    if entry.number > number:
        return f"Event {number} is missing."
    if entry.covered is None:
        return f"Event {number} was altered: it cannot be read."
    if digest(entry.covered) != entry.hash or not entry.covered[1:2] == [entry.number] == [number]:
        return f"Event {number} was altered: it does not match its hash."
    if entry.covered[0] != last_hash:
        suspects = f"Event {number - 1} or {number}" if number > 1 else "Event 1"
        return f"{suspects} was altered and hashed again: the chain breaks before event {number}."
    return None


def _end_fault(last: int, promised: int, checkpointed: int) -> str | None:
    if last < (expected := max(promised, checkpointed)):
        return f"Event {last + 1} is missing: the log ends at {last} but had reached {expected}."
    if last > promised:
        return f"Event {promised + 1} lies beyond the log's head, which stands at {promised}."
    return None


async def _article_faults(store: Store, until: int) -> list[str]:
    faults, unnamed = list[str](), 0
    async for mismatch in ledger.mismatches(store, until):
        if len(faults) < MOST_ARTICLES_NAMED:
            faults.append(_described(mismatch))
        else:
            unnamed += 1
    return faults + ([f"{unnamed:,} more articles differ from the log."] if unnamed else [])


def _described(mismatch: ledger.Mismatch) -> str:
    article, last = f"Article {mismatch.article_id}", mismatch.last_event
    if not mismatch.is_stored:
        return f"{article} is gone, but its last event, {last}, is not a removal."
    if isinstance(mismatch.recorded_event, int) and mismatch.recorded_event > (last or 0):
        return f"{article} has its verdict from event {mismatch.recorded_event}, which is missing."
    if last is None:
        return f"{article} has no event."
    return f"{article} does not have the verdict of its last event, {last}."
