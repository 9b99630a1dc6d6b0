"""Analysing, matching and storing new articles. Submissions, feeds and imports all end here."""

import asyncio
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from core.evidence import Match
from core.jobs import JobKind
from core.ratings import Imitation
from core.settings import Settings
from core.submissions import Analysed, Submission
from core.verdicts import Cause
from graph.articles import links, writes
from graph.articles.writes import Presence
from graph.evidence import appearances, fact_check_search, matches
from graph.evidence.fact_check_search import Holdings
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.sources import attribution
from trust.topic_totals import may_choose
from workflows.evidence.match_articles import Links, find_neighbours
from workflows.evidence.match_fact_checks import Probe, best, matching_fact_checks
from workflows.runtime.lookalike_index import sites_of
from workflows.runtime.models import analyse_all
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, Writer, change_articles

KEPT_OUT = "An admin has removed this text, and it cannot be published here again."
MATCHED_AT_ONCE = 20_000
"""The characters of a text that a request has time to match whole. A job does a longer one."""


@dataclass(frozen=True, slots=True)
class PreparedArticles:
    """Submissions with their articles' ids, and all that was worked out before the write."""

    submissions: Sequence[tuple[str, Submission]]
    imitations: Mapping[tuple[str, str | None], Imitation]
    analysed: Sequence[Analysed] = ()
    neighbours: Links = field(default_factory=Links)
    fact_checks: Sequence[tuple[str, str, Match]] = ()
    imitated: Mapping[str, str] = field(default_factory=dict)
    """The site that a link's name imitates, by the link's address."""
    kept_out: frozenset[str] = frozenset()
    """The ids of those that may not be published. Storing passes them over."""
    searched: Holdings | None = None
    """What evidence there was when the articles were matched."""


async def prepare(
    services: Services, submissions: Sequence[tuple[str, Submission]]
) -> PreparedArticles:
    return await compared(services, await analysed(services, submissions))


async def analysed(
    services: Services, submissions: Sequence[tuple[str, Submission]], is_private: bool = False
) -> PreparedArticles:
    """Analyse the articles that are new, and those that come with a source for the first time."""
    known = await services.batched(_presence, {id_ for id_, _ in submissions})
    wanted: dict[str, Submission] = {}
    kept_out = frozenset(id_ for id_ in known if known[id_] is Presence.KEPT_OUT)
    for id_, submission in submissions:
        gains_a_source = submission.domain and known.get(id_) is Presence.WITHOUT_SOURCE
        if id_ not in known or gains_a_source or (is_private and id_ in kept_out):
            wanted[id_] = submission
            known[id_] = Presence.WITH_SOURCE if submission.domain else Presence.WITHOUT_SOURCE
    sites = sites_of(submission for _, submission in submissions)
    imitations = await services.lookalikes.imitations(sites) if sites else {}
    if not wanted:
        return PreparedArticles(submissions, imitations, kept_out=kept_out)
    found = await services.analysis.run(lambda: analyse_all(services.models, wanted))
    imitated = await services.lookalikes.of_links(each.linking for each in found)
    return PreparedArticles(submissions, imitations, found, imitated=imitated, kept_out=kept_out)


async def compared(
    services: Services, prepared: PreparedArticles, whole_up_to: float = MATCHED_AT_ONCE
) -> PreparedArticles:
    """With what its analysed articles match in the store."""
    if not (new := prepared.analysed):
        return prepared
    searched = await fact_check_search.holdings(services.store)
    probes = {
        a.id: Probe(a.submission.title, a.submission.text, a.embedding, a.shingles)
        for a in (new if searched.active_checks else ())
    }
    neighbours, found = await asyncio.gather(
        find_neighbours(services, new),
        matching_fact_checks(services, list(probes.values()), whole_up_to),
    )
    checks = [(id_, *pair) for id_, own in zip(probes, found, strict=True) for pair in best(own)]
    return replace(prepared, neighbours=neighbours, fact_checks=checks, searched=searched)


async def _presence(services: Services, asked: Sequence[set[str]]) -> list[dict[str, Presence]]:
    found = await writes.presence(services.store, set[str]().union(*asked))
    return [{id_: found[id_] for id_ in ids if id_ in found} for ids in asked]


def joined(parts: Sequence[PreparedArticles]) -> PreparedArticles:
    """Before they are compared. Of several analyses of one text, the first with a source stands."""
    chosen: dict[str, Analysed] = {}
    found = (article for prepared in parts for article in prepared.analysed)
    for article in sorted(found, key=lambda each: each.submission.domain is None):
        chosen.setdefault(article.id, article)
    return PreparedArticles(
        [submission for prepared in parts for submission in prepared.submissions],
        {site: found for prepared in parts for site, found in prepared.imitations.items()},
        list(chosen.values()),
        imitated={link: site for prepared in parts for link, site in prepared.imitated.items()},
    )


async def store_articles(
    services: Services, prepared: PreparedArticles, cause: Cause, also: Writer | None = None
) -> set[str]:
    """Store the articles, attribute them to their sources and judge them. Returns the new ones.

    `also` runs in the same transaction, once the articles are stored.
    """
    causes = {
        id_: Cause.ATTRIBUTED if each.domain else Cause.REQUESTED
        for id_, each in prepared.submissions
    }
    unread = causes.keys() - {article.id for article in prepared.analysed}
    new: set[str] = set()

    async def write(change: Change) -> None:
        nonlocal new
        new = await store_analysed(change, prepared, services.settings)
        change.causes.update(causes | dict.fromkeys(new, cause))
        if also:
            await also(change)
        await store_attributions(change, prepared)

    await change_articles(services, {id_: causes[id_] for id_ in unread}, write)
    return new


async def store_analysed(
    change: Change, prepared: PreparedArticles, settings: Settings, is_private: bool = False
) -> set[str]:
    if not prepared.analysed:
        return set()
    tx = change.tx
    stored = await writes.store(tx, prepared.analysed, change.at, is_private)
    if retitled := [id_ for id_, new in stored.items() if not new]:
        await matches.forget(tx, retitled)
    # Of many who send one new text at once, only the first has anything to add.
    await prepared.neighbours.of(stored).store(tx)
    await matches.link(tx, "FactCheck", [row for row in prepared.fact_checks if row[0] in stored])
    linkings = {a.id: a.linking for a in prepared.analysed if a.id in stored}
    if linkings := {id_: each for id_, each in linkings.items() if each.links or not stored[id_]}:
        await links.replace(tx, linkings, prepared.imitated)
    await _queue_evidence_search(tx, prepared, stored, settings)
    return {id_ for id_, new in stored.items() if new}


async def store_attributions(change: Change, prepared: PreparedArticles) -> None:
    tx, at = change.tx, change.at
    if sourced := [(id_, each) for id_, each in prepared.submissions if each.domain]:
        capped = [(id_, await _capped(tx, each)) for id_, each in sourced]
        await attribution.attribute(tx, capped, prepared.imitations, at)
    if named := [(id_, e.link.address, e.named_by) for id_, e in sourced if e.link and e.named_by]:
        await appearances.tie(tx, named)


async def _capped(tx: Transaction, submission: Submission) -> Submission:
    fetch = submission.fetch
    if not (fetch and fetch.submitter and submission.domain):
        return submission
    own, all_articles = await attribution.choices(tx, submission.domain, fetch.submitter)
    return replace(submission, fetch=replace(fetch, capped=not may_choose(own, all_articles)))


async def _queue_evidence_search(
    tx: Transaction, prepared: PreparedArticles, ids: Collection[str], settings: Settings
) -> None:
    held = await fact_check_search.holdings(tx)
    # A fact-check that came meanwhile may have looked for these articles in vain.
    longest = MATCHED_AT_ONCE if held == prepared.searched else 0
    unread = [a.id for a in prepared.analysed if a.id in ids and len(a.submission.text) > longest]
    await jobs.enqueue(tx, [JobKind.MATCH_PASSAGES], unread if held.active_checks else ())
    wanted = {
        JobKind.CHECK_CLAIMS: held.references and settings.transformers,
        JobKind.SEARCH_WEB: settings.searxng_url,
        JobKind.SEARCH_FACT_CHECKS: settings.google_fact_check_key,
    }
    await jobs.enqueue(tx, [kind for kind, on in wanted.items() if on], ids)
