"""Reading the source signal afresh, for the articles whose cause calls for it.

The reading is stored on the article, and only when it moves the verdict enough to announce. So a
vote changes the crowd signal and nothing else, and retracting it restores the verdict exactly.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.method import Method
from core.verdict_inputs import Docket, SourceReading
from core.verdicts import Cause
from graph.runtime.store import Transaction
from graph.sources import check_facts, topic_totals
from graph.verdicts import inputs
from trust.source_signal import source_reading
from trust.verdict import moves_enough

_REFRESHING = (Cause.SOURCE, Cause.RESCORED, Cause.REVIEW_WITHDRAWN, Cause.EVIDENCE)


async def with_fresh_sources(
    tx: Transaction, found: Sequence[Docket], causes: Mapping[str, Cause], method: Method
) -> list[Docket]:
    stale = {
        docket.article_id: docket
        for docket in found
        if docket.publications
        and (
            causes[docket.article_id] in _REFRESHING
            or docket.case.source.domain != docket.publications[0].domain
        )
    }
    if not stale:
        return list(found)
    domains = {id_: docket.publications[0].domain for id_, docket in stale.items()}
    facts = await check_facts.of_articles(tx, list(domains.items()))
    records = await topic_totals.records(tx, set(domains.values()))
    readings = {
        id_: source_reading(
            records[domains[id_]].sums, docket.publications[0].counted, facts[id_], method
        )
        for id_, docket in stale.items()
    }
    changed = {id_: new for id_, new in readings.items() if _matters(stale[id_], new, method)}
    if changed:
        await inputs.set_source_readings(tx, changed)
    return [_with(d, changed[d.article_id]) if d.article_id in changed else d for d in found]


def _matters(docket: Docket, new: SourceReading, method: Method) -> bool:
    old = docket.case.source
    if (old.domain, old.notes, old.satire) != (new.domain, new.notes, new.satire):
        return True
    return moves_enough(docket.case, _with(docket, new).case, method)


def _with(docket: Docket, reading: SourceReading) -> Docket:
    return replace(docket, case=replace(docket.case, source=reading))
