"""`newsweave ledger`: verify, sign, export and anchor the hash chain of verdict events."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import say, warn
from cli.support.files import replacing
from core.errors import invalid

if TYPE_CHECKING:
    from core.checkpoints import Checkpoint
    from core.settings import Settings
    from workflows.integrations.ledger import Audit

app = typer.Typer(help="Prove that past verdicts were not rewritten.", no_args_is_help=True)


@app.command()
def verify(
    checkpoint: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A checkpoint that you kept. May be repeated."),
    ] = None,
    public_key: Annotated[
        str | None, typer.Option(metavar="KEY", help="The key that must have signed them.")
    ] = None,
    events: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Check this export, and open no store.")
    ] = None,
) -> None:
    """Report the first altered or missing event, and articles that differ from their last event."""
    from core.settings import load_settings
    from ingest.integrations.ledger_files import read_checkpoint
    from workflows.integrations import ledger, ledger_anchors

    settings = load_settings()
    held = [read_checkpoint(path) for path in checkpoint or ()]
    held += [] if events else ledger_anchors.kept(settings.home)
    if public_key is not None and not held:
        raise invalid("--public-key has nothing to check. Give --checkpoint too.")
    # Check signatures first, so that a forged checkpoint cannot make the ledger look altered.
    _fail_on(ledger.signature_faults(held, public_key))
    audit = _audit(events, held)
    _fail_on(audit.faults)
    _fail_on(_anchor_faults(settings, held))
    for each in held:
        say(f"Event {each.number} is as key {each.public_key} signed it at {each.at}.")
    say(f"The ledger verifies. Events: {audit.events:,}. Last hash: {audit.last_hash}")


def _audit(events: Path | None, held: Sequence["Checkpoint"]) -> "Audit":
    import asyncio

    from cli.support.running import with_store
    from workflows.integrations import ledger

    if events is None:
        return with_store(lambda store, _: ledger.audit_store(store, held))
    with events.open("rb") as source:
        return asyncio.run(ledger.audit_export(source, held))


def _anchor_faults(settings: "Settings", held: Sequence["Checkpoint"]) -> list[str]:
    from ingest.integrations.ethereum import Notary
    from workflows.integrations import ledger_anchors

    if not any(each.anchor for each in held):
        return []
    if settings.ethereum_url is None:
        warn("Anchors were checked only as checkpoints. Set NEWSWEAVE_ETHEREUM_URL to ask a node.")
        return []
    mined, faults, unknown = ledger_anchors.confirm(Notary(settings), held)
    for remark in unknown:
        say(remark)
    for each, at in mined.items():
        say(f"Event {each.number} was anchored on Ethereum at {at.isoformat()}.")
    return faults


def _fail_on(faults: Sequence[str]) -> None:
    for fault in faults:
        say(fault)
    if faults:
        raise invalid("The ledger does not verify. docs/integrations.md says what to do.")


@app.command()
def checkpoint(
    file: Annotated[
        Path | None, typer.Argument(help="Where to write it, if not to standard output.")
    ] = None,
) -> None:
    """Verify the ledger and sign its current state, for others to keep."""
    from ingest.integrations.ledger_files import checkpoint_text

    if file is None:
        say(checkpoint_text(_signed()).rstrip())
        return
    with replacing(file) as target:
        made = _signed()
        target.write(checkpoint_text(made).encode())
    say(f"Wrote a checkpoint of event {made.number} to {file}. Public key: {made.public_key}")


def _signed() -> "Checkpoint":
    from cli.support.running import with_store
    from workflows.integrations import ledger, ledger_anchors

    return with_store(
        lambda store, settings: ledger.make_checkpoint(
            store, settings.home, ledger_anchors.kept(settings.home)
        )
    )


@app.command()
def export(file: Annotated[Path, typer.Argument(help="Where to write it.")]) -> None:
    """Write the chain as JSON Lines, for `verify --events`. It holds no article's text."""
    from cli.support.running import with_store
    from workflows.integrations import ledger

    with replacing(file) as target:
        events = with_store(lambda store, _: ledger.export(store, target))
    say(f"Wrote the ledger up to event {events} to {file}.")


@app.command()
def anchor() -> None:
    """Write a new checkpoint's hash to an Ethereum chain. Needs the ethereum extra."""
    from core.settings import load_settings
    from ingest.integrations.ethereum import Notary
    from ingest.integrations.ledger_files import checkpoint_text
    from workflows.integrations import ledger_anchors

    settings = load_settings()
    notary, made = Notary(settings), _signed()
    file = (
        ledger_anchors.folder(settings.home)
        / f"{made.number:012}-{made.fingerprint.hex()[:8]}.json"
    )
    file.parent.mkdir(exist_ok=True)
    with replacing(file) as target:
        made = ledger_anchors.anchored(notary, made)
        target.write(checkpoint_text(made).encode())
    if made.anchor and made.anchor.block is None:
        warn("Its transaction is in no block yet. Run `newsweave ledger verify` later to see.")
    say(f"Anchored event {made.number}. The checkpoint and its transaction are in {file}.")
