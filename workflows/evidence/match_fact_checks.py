"""Matching articles with fact-checks, whichever of the two came first."""

import asyncio
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from core.analysis import Embedding
from core.evidence import FactCheck, Match, StoredFactCheck
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import article_search, fact_check_search, matches
from graph.evidence.article_search import Sought
from graph.evidence.fact_check_search import Keys
from graph.runtime import vectors
from ml.matching.compare import Candidate
from ml.matching.document import Document
from ml.matching.keys import claim_text, passage_terms, search_terms, shingles
from ml.matching.similarity import in_a_search
from workflows.evidence.destinations import with_destinations
from workflows.runtime.row_batches import in_parts
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

_CANDIDATES = 20
_PASSAGES_A_SEARCH = 40
_MOST_KEPT = 20
_ALSO_SCORED = 80
_EMBEDDED_AT_ONCE = 5
_HALVED_FROM = 8

Found = Mapping[str, Match | None]
"""Every fact-check that a text was compared with, by id, and its match if there is one."""


@dataclass(frozen=True, slots=True)
class Probe:
    title: str | None
    text: str
    embedding: Embedding
    """Of the title and lead."""
    shingles: Sequence[str] = ()
    """Of the text, if the caller has them."""


async def matching_fact_checks(
    services: Services, probes: Sequence[Probe], whole_up_to: float = inf, weak: int = 0
) -> list[Found]:
    """Compare each probe with the active fact-checks that a search brings up for it.

    A text of more than `whole_up_to` characters is searched only for copies and for its lead's
    sentences. `weak` asks for up to so many weak matches as well.
    """
    # Each half has a thread, and Neo4j searches for one while the models read the other.
    middle = len(probes) // 2 if len(probes) >= _HALVED_FROM else 0
    halves = filter(None, (probes[:middle], probes[middle:]))
    found = await asyncio.gather(*(_matching(services, each, whole_up_to, weak) for each in halves))
    return [each for half in found for each in half]


async def _matching(
    services: Services, probes: Sequence[Probe], whole_up_to: float, weak: int
) -> list[Found]:
    keys = await services.analysis.run(
        lambda: [_keys(probe, len(probe.text) > whole_up_to) for probe in probes]
    )
    flat = [each for own in keys for each in own]
    found = iter(await fact_check_search.candidates(services.store, flat, max(weak, _CANDIDATES)))
    candidates = [{each.id: each for _ in own for each in next(found)} for own in keys]

    def compare(probe: Probe, own: Mapping[str, fact_check_search.Candidate]) -> Found:
        ids = sorted(own)
        cosines = _cosines(services, probe, own.values())
        claims = [Candidate(own[id_].title, own[id_].claim, cosines[id_]) for id_ in ids]
        matcher = services.models.matcher
        found = matcher.compare(probe.title, probe.text, claims, bool(weak))
        return {
            id_: with_destinations(matcher, probe.title, probe.text, claim, match)
            for id_, claim, match in zip(ids, claims, found, strict=True)
        }

    return await services.analysis.run(lambda: list(map(compare, probes, candidates)))


def _cosines(
    services: Services, probe: Probe, found: Collection[fact_check_search.Candidate]
) -> dict[str, float]:
    """Of the fact-checks that wait for their embeddings, the likeliest few get one now."""
    cosines = {each.id: each.cosine or 0 for each in found}
    if waiting := [each for each in found if each.cosine is None]:
        said = Document.of(probe.title, probe.text).terms
        waiting.sort(key=lambda each: -len(said & Document.of(None, each.claim).terms))
        for each in waiting[:_EMBEDDED_AT_ONCE]:
            [own] = services.models.embedder.embed([claim_text(FactCheck(each.claim, each.title))])
            cosines[each.id] = float(np.dot(own, probe.embedding))
    return cosines


def best(found: Found, most: int = _MOST_KEPT) -> list[tuple[str, Match]]:
    matched = [(id_, match) for id_, match in found.items() if match]
    return sorted(matched, key=lambda pair: pair[1].rank, reverse=True)[:most]


async def closest(services: Services, probe: Probe, most: int) -> list[tuple[str, Match]]:
    """For a search: the sure matches, and then the most alike. The models order those less well."""
    [found] = await matching_fact_checks(services, [probe], whole_up_to=0, weak=most)
    terms = await services.analysis.run(partial(search_terms, probe.title, probe.text))
    relevance = await fact_check_search.relevance(services.store, terms, most + _ALSO_SCORED)
    top = max(relevance.values(), default=0)

    def rank(pair: tuple[str, Match]) -> tuple[bool, bool, float]:
        id_, match = pair
        alike = in_a_search(match.similarity, relevance.get(id_, 0), top)
        return match.is_certain, match.covers, alike

    return sorted(best(found, len(found)), key=rank, reverse=True)[:most]


async def match_whole_articles(services: Services, ids: Sequence[str]) -> None:
    """Search for every sentence of stored articles, and judge them by what is found."""
    for part in in_parts(ids):
        leads = await vectors.of(services.store, "Article", part)
        texts = await articles.titled_texts(services.store, leads)
        probes = {id_: Probe(*texts[id_], leads[id_]) for id_ in texts}
        results = await matching_fact_checks(services, list(probes.values()))
        found = dict(zip(probes, results, strict=True))
        touched = {id_ for id_ in found if best(found[id_])} | await matches.with_fact_checks(
            services.store, found
        )
        await rejudge(services, touched, Cause.EVIDENCE, partial(replace_matches, texts, found))


async def replace_matches(
    read: Mapping[str, tuple[str | None, str]], found: Mapping[str, Found], change: Change
) -> None:
    """Skips an article that was retitled since it was `read`: the old title may have matched."""
    ids = await articles.still_titled(change.tx, {id_: read[id_] for id_ in change.causes})
    kept = {id_: dict(best(found[id_])) for id_ in ids}
    rows = [(id_, check, match) for id_ in ids for check, match in kept[id_].items()]
    await matches.link(change.tx, "FactCheck", rows)
    await matches.unlink(change.tx, {id_: found[id_].keys() - kept[id_].keys() for id_ in ids})


async def match_new_fact_checks(services: Services, checks: Mapping[str, StoredFactCheck]) -> None:
    """Find the stored articles that may match these fact-checks, and match those anew."""
    store = services.store
    if not (checks and await vectors.count(store, "Article")):
        return
    embeddings = await vectors.of(store, "FactCheck", checks)
    sought = {
        id_: Sought(embeddings[id_], shingles(check.claim), search_terms(None, check.claim))
        for id_, check in checks.items()
        if id_ in embeddings
    }
    claims: dict[str, list[Candidate]] = {}
    for id_, found in (await article_search.for_claims(store, sought)).items():
        for each in found:
            if each.is_worth_reading:
                claim = Candidate(checks[id_].title, checks[id_].claim, each.cosine)
                claims.setdefault(each.id, []).append(claim)

    def likely(texts: Mapping[str, tuple[str | None, str]]) -> list[str]:
        return [
            id_ for id_ in texts if services.models.matcher.could_match(*texts[id_], claims[id_])
        ]

    for part in in_parts(sorted(claims)):
        texts = await articles.titled_texts(store, part)
        await match_whole_articles(services, await services.analysis.run(partial(likely, texts)))


def _keys(probe: Probe, only_lead: bool) -> list[Keys]:
    """A long text is searched for in several statements, so that none of them takes long."""
    runs = [*(probe.shingles or shingles(probe.text)), *shingles(probe.title or "")]
    passages, size = passage_terms(probe.title, probe.text, only_lead), _PASSAGES_A_SEARCH
    first = Keys(probe.embedding, search_terms(probe.title, probe.text), runs, passages[:size])
    later = (passages[start : start + size] for start in range(size, len(passages), size))
    return [first, *(Keys(probe.embedding, (), (), each) for each in later)]
