"""The one step through which every change of a signal goes."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from core.jobs import JobKind
from core.settings import Settings
from core.verdict_inputs import ArticleState
from core.verdicts import Basis, Cause, Verdict
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.verdicts import article_states, events
from trust.verdict import decide
from workflows.verdicts.source_signal import with_fresh_sources
from workflows.verdicts.source_trust import count_articles

_CHECKED = frozenset((Basis.REVIEW, Basis.FACT_CHECK))
_PUBLISHING = (Cause.SUBMITTED, Cause.IMPORTED, Cause.FEED, Cause.ATTRIBUTED)


async def judge(
    tx: Transaction, causes: Mapping[str, Cause], settings: Settings, at: datetime
) -> int:
    """Decide these articles' verdicts, keep their sources' sums in step, and announce changes.

    The caller has locked the articles. Locks are always taken in the order articles, sources,
    heads of the logs, so the caller should write nothing after this. Returns how many changed.
    """
    method = settings.method
    found = await with_fresh_sources(tx, await article_states.by_ids(tx, causes), causes, method)
    judged = [(state, decide(state.inputs, method, at)) for state in found]
    await count_articles(tx, judged, method, at)
    changes = [
        (state, verdict, causes[state.article_id])
        for state, verdict in judged
        if verdict != state.verdict
    ]
    await _queue_follow_ups(tx, judged, causes, settings)
    if changes:
        await events.announce(tx, changes)
    return len(changes)


async def _queue_follow_ups(
    tx: Transaction,
    judged: Sequence[tuple[ArticleState, Verdict]],
    causes: Mapping[str, Cause],
    settings: Settings,
) -> None:
    decided = [
        d.article_id for d, new in judged if new.decision != (d.verdict and d.verdict.decision)
    ]
    await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_DECISION], decided)
    published = [
        d.article_id
        for d, _ in judged
        if d.is_repeated and d.publications and causes[d.article_id] in _PUBLISHING
    ]
    await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_PUBLICATION], published)
    checked = [
        d.article_id
        for d, new in judged
        if d.verdict
        and _CHECKED.intersection((d.verdict.basis, new.basis))
        and (d.inputs.vote_totals.tallies or causes[d.article_id] is not Cause.IMPORTED)
        and causes[d.article_id] is not Cause.REQUESTED
    ]
    await jobs.enqueue(tx, [JobKind.CREDIT_VOTES], checked)
    if settings.transformers:
        unread = [state.article_id for state, _ in judged if state.without_stance]
        await jobs.enqueue(tx, [JobKind.FIND_STANCES], unread)
