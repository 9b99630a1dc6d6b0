"""Reading the source signal afresh, for the articles whose cause calls for it.

The reading is stored on the article, and only when it moves the verdict enough to announce. So a
vote changes the crowd signal and nothing else, and retracting it restores the verdict exactly.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.method import Method
from core.verdict_inputs import ArticleState, SourceSignal
from core.verdicts import Cause
from graph.runtime.store import Transaction
from graph.sources import inspections, topic_totals
from graph.verdicts import article_states
from trust.source_signal import source_signal_of
from trust.verdict import moves_enough

_REFRESHING = (Cause.SOURCE, Cause.RESCORED, Cause.REVIEW_WITHDRAWN, Cause.EVIDENCE)


async def with_fresh_sources(
    tx: Transaction, found: Sequence[ArticleState], causes: Mapping[str, Cause], method: Method
) -> list[ArticleState]:
    stale = {
        state.article_id: state
        for state in found
        if state.publications
        and (
            causes[state.article_id] in _REFRESHING
            or state.inputs.source.domain != state.publications[0].domain
        )
    }
    if not stale:
        return list(found)
    domains = {id_: state.publications[0].domain for id_, state in stale.items()}
    facts = await inspections.of_articles(tx, list(domains.items()))
    records = await topic_totals.records(tx, set(domains.values()))
    readings = {
        id_: source_signal_of(
            records[domains[id_]].sums, state.publications[0].counted, facts[id_], method
        )
        for id_, state in stale.items()
    }
    changed = {id_: new for id_, new in readings.items() if _matters(stale[id_], new, method)}
    if changed:
        await article_states.set_source_signals(tx, changed)
    return [_with(d, changed[d.article_id]) if d.article_id in changed else d for d in found]


def _matters(state: ArticleState, new: SourceSignal, method: Method) -> bool:
    old = state.inputs.source
    if (old.domain, old.notes, old.satire) != (new.domain, new.notes, new.satire):
        return True
    return moves_enough(state.inputs, _with(state, new).inputs, method)


def _with(state: ArticleState, reading: SourceSignal) -> ArticleState:
    return replace(state, inputs=replace(state.inputs, source=reading))
