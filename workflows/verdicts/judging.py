"""Judging articles: deciding their verdicts, and storing each new verdict with its event."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from core.jobs import JobKind
from core.settings import Settings
from core.verdict_inputs import ArticleState
from core.verdicts import Basis, Cause, Verdict
from graph.articles import writes
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.verdicts import article_states, events
from trust.verdict import decide, withdrawn
from workflows.verdicts.source_signal import with_fresh_sources
from workflows.verdicts.source_trust import count_articles

_CHECKED = frozenset((Basis.REVIEW, Basis.FACT_CHECK))
_PUBLISHING = (Cause.SUBMITTED, Cause.IMPORTED, Cause.FEED, Cause.ATTRIBUTED)


async def judge(
    tx: Transaction, causes: Mapping[str, Cause], settings: Settings, at: datetime
) -> int:
    """Returns how many verdicts changed. Call it through `changes.change_articles`."""
    method = settings.method
    states = await with_fresh_sources(tx, await article_states.by_ids(tx, causes), causes, method)
    removed = [state for state in states if causes[state.article_id] is Cause.REMOVED]
    judged = [(s, decide(s.inputs, method, at)) for s in states if s not in removed]
    await count_articles(tx, [*judged, *((state, None) for state in removed)], settings, at)
    await _queue_follow_ups(tx, judged, causes, settings)
    changed = [(state, verdict) for state, verdict in judged if _is_news(state, verdict, causes)]
    changed += [(state, withdrawn(method, at)) for state in removed]
    if removed:
        await writes.detach(tx, [state.article_id for state in removed])
    if changed:
        await events.announce(tx, [(s, verdict, causes[s.article_id]) for s, verdict in changed])
    if removed:
        await writes.delete(tx, [state.article_id for state in removed])
    return len(changed)


def _is_news(state: ArticleState, verdict: Verdict, causes: Mapping[str, Cause]) -> bool:
    """A new version of the method is no news by itself, unless the operator asked to rescore."""
    if state.verdict and causes[state.article_id] is not Cause.RESCORED:
        verdict = replace(verdict, method_version=state.verdict.method_version)
    return verdict != state.verdict


def _moves_messages(old: Verdict | None, new: Verdict) -> bool:
    """Whether the messages that link to an article have to follow its verdict."""
    return old is None or (old.label, old.basis) != (new.label, new.basis)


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
        for d, new in judged
        if (d.is_linked and _moves_messages(d.verdict, new))
        or (
            (d.is_repeated or d.is_linked)
            and d.publications
            and causes[d.article_id] in _PUBLISHING
        )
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
        unread = [state.article_id for state, _ in judged if state.without_second_opinion]
        await jobs.enqueue(tx, [JobKind.FIND_STANCES], unread)
