"""The rules that the graph must satisfy after every transaction, and how to repair each.

No rule depends on a job having run, so a full queue raises no alarm.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import astuple, dataclass, replace
from math import isclose

from core.clock import now
from core.jobs import JobKind
from core.settings import Settings
from core.sources import Publication, SourceRecord, TopicTotals
from core.verdict_inputs import ArticleState
from graph.articles import articles
from graph.operations import consistency
from graph.operations.consistency import Keyed
from graph.runtime import jobs
from graph.runtime.store import Runner, Transaction
from graph.sources import sources, topic_totals
from graph.verdicts import article_states
from trust.reputation import is_established, weight
from trust.sources import score_source
from trust.topic_totals import RECENT, contribution
from workflows.readers.reputation import recount
from workflows.verdicts.source_trust import count_articles, publish_trust

Keys = Sequence[str]


@dataclass(frozen=True, slots=True)
class Invariant:
    label: Keyed
    problem: str
    """A sentence with `{}` where the key goes."""
    broken: Callable[[Runner, Keys, Settings], Awaitable[Keys]]
    mend: Callable[[Transaction, Keys, Settings], Awaitable[None]]


async def _wrong_sums(runner: Runner, domains: Keys, settings: Settings) -> Keys:
    stored = await topic_totals.records(runner, domains)
    fresh = await _traversed(runner, stored)
    shown = await sources.by_domains(runner, domains)

    def holds(record: SourceRecord) -> bool:
        sums = fresh[record.domain].sums
        if not all(_agree(record.sums.get(topic), each) for topic, each in sums.items()):
            return False
        due, source = (
            score_source(record.domain, record.sums, settings.method, record.rating),
            shown[record.domain],
        )
        is_due = (source.trust, source.trust_by_topic) == (due.trust, due.trust_by_topic)
        return is_due or not record.is_current

    return [domain for domain, record in stored.items() if not holds(record)]


async def _mend_sums(tx: Transaction, domains: Keys, settings: Settings) -> None:
    fresh = await _traversed(tx, await topic_totals.records(tx, domains))
    await publish_trust(tx, fresh.values(), settings, now())


async def _traversed(runner: Runner, stored: dict[str, SourceRecord]) -> dict[str, SourceRecord]:
    """A topic that has sums but no articles gets empty ones, which saving deletes."""
    fresh = {d: replace(r, sums=dict.fromkeys(r.sums, TopicTotals())) for d, r in stored.items()}
    for (domain, topic), sums in (await consistency.traversed_sums(runner, stored)).items():
        recent = await topic_totals.newest(runner, domain, topic, RECENT)
        fresh[domain].sums[topic] = replace(sums, recent=tuple(sorted(recent, reverse=True)))
    return fresh


def _agree(stored: TopicTotals | None, fresh: TopicTotals) -> bool:
    """Running sums gather rounding errors, which are no fault."""
    if stored is None or sorted(stored.recent) != sorted(fresh.recent):
        return False
    numbers = (astuple(replace(each, recent=()))[:-1] for each in (stored, fresh))
    return all(isclose(a, b, abs_tol=1e-6) for a, b in zip(*numbers, strict=True))


async def _wrong_contributions(runner: Runner, ids: Keys, _: Settings) -> Keys:
    return [
        d.article_id for d in await article_states.by_ids(runner, ids) if not _counts_rightly(d)
    ]


def _counts_rightly(state: ArticleState) -> bool:
    def as_noted(edge: Publication) -> ArticleState:
        """Use the edge's own copied-from and readers, which a job may not have updated yet."""
        readers = (
            min(state.distinct_requests, edge.counted.requests)
            if edge.counted
            else state.distinct_requests
        )
        return replace(state, original=edge.copied_from, distinct_requests=readers)

    return state.verdict is None or all(
        each.counted == contribution(as_noted(each), each, state.verdict)
        for each in state.publications
    )


async def _mend_contributions(tx: Transaction, ids: Keys, settings: Settings) -> None:
    judged = [(state, state.verdict) for state in await article_states.by_ids(tx, ids)]
    await count_articles(tx, judged, settings, now())


async def _decided(runner: Runner, ids: Keys) -> dict[str, bool]:
    found = await articles.by_ids(runner, ids)
    return {id_: article.verdict.decision is not None for id_, article in found.items()}


async def _wrong_labels(runner: Runner, ids: Keys, _: Settings) -> Keys:
    labelled = await consistency.labelled_decided(runner, ids)
    return [id_ for id_, due in (await _decided(runner, ids)).items() if due != (id_ in labelled)]


async def _mend_labels(tx: Transaction, ids: Keys, _: Settings) -> None:
    await consistency.label_decided(tx, await _decided(tx, ids))
    await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_DECISION], ids)


async def _wrong_reputations(runner: Runner, ids: Keys, settings: Settings) -> Keys:
    method = settings.method
    return [
        id_
        for id_, (record, reputation, established) in (
            await consistency.voters(runner, ids)
        ).items()
        if established != is_established(record)
        or (
            reputation != weight(record, method)
            # A new account has the setting's exact value, which `weight` would round and bound.
            and (any(astuple(record)) or reputation != method.new_account_weight)
        )
    ]


# Order matters: repairing a contribution adjusts sums and counts, so those are repaired first.
INVARIANTS = (
    Invariant(
        "Source",
        "The sums, recent articles or trust of {} do not follow from what it published.",
        _wrong_sums,
        _mend_sums,
    ),
    Invariant(
        "Source",
        "The COPIES counts of {} do not follow from what it published.",
        lambda runner, domains, _: consistency.miscounting_copies(runner, domains),
        lambda tx, domains, _: consistency.recount_copies(tx, domains),
    ),
    Invariant(
        "Article",
        "What {} adds to its sources does not follow from its verdict.",
        _wrong_contributions,
        _mend_contributions,
    ),
    Invariant(
        "Article",
        "The Decided label of {} does not follow from its verdict.",
        _wrong_labels,
        _mend_labels,
    ),
    Invariant(
        "User",
        "The reputation of {} does not follow from their votes.",
        _wrong_reputations,
        recount,
    ),
)
