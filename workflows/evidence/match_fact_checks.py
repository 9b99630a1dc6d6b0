"""Finding the fact-checks that a text matches."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from core.analysis import Embedding
from core.evidence import Match, MatchKind
from graph.evidence.fact_check_search import Candidate, Keys, any_active, candidates
from ml.matching import Document, among_rivals, compare, search_terms, shingles
from workflows.runtime.services import Services

_CANDIDATES = 20


@dataclass(frozen=True, slots=True)
class Probe:
    title: str | None
    text: str
    embedding: Embedding
    """Of the title and lead, or else of the passage."""
    passage: tuple[int, int] | None = None
    shingles: Sequence[str] = ()
    """Of the text, if the caller has them."""


async def matching_fact_checks(
    services: Services, probes: Sequence[Probe], most: int
) -> list[list[tuple[str, Match]]]:
    """For each probe, the ids of the standing fact-checks that it matches, best first."""
    if not (probes and most and await any_active(services.store)):
        return [[] for _ in probes]
    keys = await services.analysis.run(lambda: [_keys(probe) for probe in probes])
    found = await candidates(services.store, keys, max(most, _CANDIDATES))
    return await services.analysis.run(lambda: _best(probes, found, most))


def _keys(probe: Probe) -> Keys:
    if probe.passage:
        return Keys(probe.embedding, search_terms(None, probe.text[slice(*probe.passage)]), ())
    runs = [*(probe.shingles or shingles(probe.text)), *shingles(probe.title or "")]
    return Keys(probe.embedding, search_terms(probe.title, probe.text), runs)


def _best(
    probes: Sequence[Probe], found: Sequence[Sequence[Candidate]], most: int
) -> list[list[tuple[str, Match]]]:
    # An article's passages come as many probes, and bring up many of the same fact-checks.
    texts = {(probe.title, probe.text) for probe in probes}
    texts |= {(each.title, each.claim) for some in found for each in some}
    documents = {text: Document.of(*text) for text in texts}
    return [_ranked(*pair, documents)[:most] for pair in zip(probes, found, strict=True)]


def _ranked(
    probe: Probe, found: Sequence[Candidate], documents: Mapping[tuple[str | None, str], Document]
) -> list[tuple[str, Match]]:
    article = documents[probe.title, probe.text]
    best = max((each.relevance for each in found), default=0.0)
    matches = []
    for each in found:
        match = compare(article, documents[each.title, each.claim], each.cosine, probe.passage)
        if match and match.kind is not MatchKind.COPY:
            match = replace(match, similarity=among_rivals(match.similarity, each.relevance, best))
        if match:
            matches.append((each.id, match))
    return sorted(matches, key=lambda pair: (-pair[1].similarity, pair[0]))
