"""`newsweave doctor`: find and repair faults in the set-up and the graph."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from cli.feeds import report_of
from cli.support.console import say
from core.doctor_findings import Finding

if TYPE_CHECKING:
    from core.settings import Settings
    from graph.runtime.store import Store


def doctor(
    repair: Annotated[bool, typer.Option("--repair", help="Fix faults where possible.")] = False,
) -> None:
    """Check the set-up and the graph. The exit status is 1 if a fault remains."""
    from cli.support.running import with_store
    from graph.evidence import waiting
    from graph.feeds import feeds
    from workflows.operations.doctor import check_graph, check_setup

    counts = Counter[str]()

    def report(finding: Finding) -> None:
        state = "yours" if finding.mend else "mended" if repair else "mendable"
        counts[state] += 1
        said = f"{finding.problem} {finding.mend or ''}".rstrip()
        say(f"{'Mended' if state == 'mended' else 'Fault'}: {said}")

    async def examine(store: "Store", settings: "Settings") -> None:
        for line in report_of(await feeds.listed(store), await waiting.count(store, "Unembedded")):
            say(line)
        for finding in await check_setup(store, settings, repair):
            report(finding)
        async for finding in check_graph(store, settings, repair):
            report(finding)

    with_store(examine)
    if counts["mendable"]:
        say(f"`newsweave doctor --repair` mends {counts['mendable']:,} of these.")
    if counts["mended"]:
        say("A server or a worker will judge again the articles that these mends touch.")
    if counts["yours"] or counts["mendable"]:
        raise typer.Exit(1)
    say("All is well.")
