"""Judging articles again after evidence has arrived, changed or been withdrawn."""

from collections.abc import Mapping, Sequence

from core.jobs import JobKind
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import article_search, fact_checks, matches
from graph.evidence.article_search import Candidate, Sought
from graph.runtime import jobs, vectors
from graph.runtime.store import Transaction
from ml.matching.keys import shingles
from workflows.evidence.match_articles import compare_articles
from workflows.evidence.match_fact_checks import match_new_fact_checks
from workflows.runtime.services import Services
from workflows.verdicts.changes import rejudge

_ARTICLES_AT_ONCE, _CHECKS_A_JOB = 100, 1_000


async def after_decision(services: Services, ids: Sequence[str]) -> None:
    """For articles that people have decided, decided otherwise, or no longer decide."""
    store = services.store
    texts = await articles.titled_texts(store, ids)
    embeddings = await vectors.of(store, "Article", texts)
    sought = await services.analysis.run(
        lambda: {id_: Sought(embeddings[id_], shingles(texts[id_][1])) for id_ in embeddings}
    )
    found = await article_search.for_claims(store, sought)
    for part in _in_parts(found):
        links = await compare_articles(services, texts, part, own_are_decided=True)
        await services.commit(links.store)
    # An article's own verdict can rest on a match that was only found just now.
    await rejudge(
        services, [*ids, *await matches.leaning_on(store, "Article", ids)], Cause.EVIDENCE
    )


async def after_publication(services: Services, ids: Sequence[str]) -> None:
    """An article that gained a source may now be evidence, or the original of others."""
    await rejudge(
        services, await matches.leaning_on(services.store, "Article", ids), Cause.EVIDENCE
    )


async def after_fact_check(services: Services, ids: Sequence[str]) -> None:
    """For fact-checks that were added or corrected."""
    store = services.store
    await after_ruling(services, ids)
    stored = await fact_checks.by_ids(store, ids)
    await match_new_fact_checks(services, {id_: c for id_, c in stored.items() if not c.withdrawn})


async def after_ruling(services: Services, ids: Sequence[str]) -> None:
    """For fact-checks that begin or cease to count. What matches them is known already."""
    leaning = await matches.leaning_on(services.store, "FactCheck", ids)
    await rejudge(services, leaning, Cause.EVIDENCE)


async def queue_after_ruling(tx: Transaction, ids: Sequence[str]) -> None:
    kinds = [JobKind.REJUDGE_AFTER_RULING, JobKind.APPLY_APPEARANCES]
    for start in range(0, len(ids), _CHECKS_A_JOB):
        await jobs.enqueue(tx, kinds, ids[start : start + _CHECKS_A_JOB])


def _in_parts(candidates: Mapping[str, Sequence[Candidate]]) -> list[dict[str, list[Candidate]]]:
    """A hoax can have thousands of copies, and their texts are not all read at once."""
    pairs = [
        (id_, each) for id_, found in candidates.items() for each in found if each.is_worth_reading
    ]
    parts: list[dict[str, list[Candidate]]] = []
    for number, (id_, candidate) in enumerate(pairs):
        if number % _ARTICLES_AT_ONCE == 0:
            parts.append({})
        parts[-1].setdefault(id_, []).append(candidate)
    return parts
