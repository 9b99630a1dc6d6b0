"""Anchors: checkpoints whose fingerprints are on an Ethereum chain, which dates them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from core.checkpoints import Checkpoint
from ingest.integrations.ethereum import Absence, Notary
from ingest.integrations.ledger_files import read_checkpoint


def folder(home: Path) -> Path:
    """The anchors' folder. It is outside the graph, so rewriting the graph cannot drop them."""
    return home / "anchors"


def kept(home: Path) -> list[Checkpoint]:
    return [read_checkpoint(path) for path in sorted(folder(home).glob("*.json"))]


def anchored(notary: Notary, checkpoint: Checkpoint) -> Checkpoint:
    return replace(checkpoint, anchor=notary.write(checkpoint.fingerprint))


def confirm(
    notary: Notary, checkpoints: Sequence[Checkpoint]
) -> tuple[dict[Checkpoint, datetime], list[str], list[str]]:
    """When each confirmed checkpoint was mined, the faults, and what this node cannot tell."""
    mined, faults, unknown = {}, [], []
    for each in checkpoints:
        if each.anchor is None:
            continue
        name = f"The anchor of event {each.number}, transaction {each.anchor.transaction},"
        if (found := notary.read(each.anchor)) is Absence.CERTAIN:
            faults.append(f"{name} is not on the chain.")
        elif isinstance(found, Absence):
            unknown.append(f"{name} cannot be checked on this node. Ask an archive node.")
        elif found[0] != each.fingerprint:
            faults.append(f"{name} is of another checkpoint.")
        else:
            mined[each] = found[1]
    return mined, faults, unknown
