"""Comparing articles with each other."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from core.articles import Neighbour
from core.evidence import Match, MatchKind
from core.submissions import Analysed
from graph.articles import articles, writes
from graph.evidence import article_search, matches, similar_articles
from graph.evidence.article_search import Candidate, Sought
from graph.runtime.store import Transaction
from ml.matching import Document, compare
from ml.matching.rewordings import SAME_CLAIM_FROM
from workflows.runtime.services import Services

_LEAST_COSINE = 0.5
_MOST_SHOWN = 10
# Reading and comparing whole texts is the cost here. An undecided article has to be closer to be
# worth it, and is compared again if it is ever decided.
_COMPARED_FROM = {True: SAME_CLAIM_FROM, False: 0.8}


@dataclass(frozen=True, slots=True)
class Links:
    similar: list[tuple[str, Neighbour]] = field(default_factory=list)
    repeats: list[tuple[str, str, Match]] = field(default_factory=list)
    """The first article repeats what the second says."""

    def of(self, ids: Container[str]) -> "Links":
        return Links(
            [pair for pair in self.similar if pair[0] in ids],
            [row for row in self.repeats if row[0] in ids or row[1] in ids],
        )

    async def store(self, tx: Transaction) -> None:
        # Whoever decides one of these next must see the edge, and so waits for it.
        if ids := {id_ for one, other, _ in self.repeats for id_ in (one, other)}:
            await writes.lock(tx, ids)
        await matches.link(tx, "Article", self.repeats)
        await similar_articles.link(tx, self.similar)


async def find_neighbours(services: Services, arriving: Sequence[Analysed]) -> Links:
    sought = {article.id: Sought(article.embedding, article.shingles) for article in arriving}
    candidates = await article_search.for_arrivals(services.store, sought)
    # Articles that arrive together are not in the index yet.
    vectors = np.array([article.embedding for article in arriving])
    among = vectors @ vectors.T
    for later, article in enumerate(arriving):
        closest = np.argsort(-among[later, :later])[:_MOST_SHOWN]
        candidates[article.id] += [
            Candidate(arriving[n].id, float(among[later, n]), False, False) for n in closest
        ]
    own = {each.id: (each.submission.title, each.submission.text) for each in arriving}
    return await compare_articles(services, own, candidates)


async def compare_articles(
    services: Services,
    own: Mapping[str, tuple[str | None, str]],
    candidates: Mapping[str, Sequence[Candidate]],
) -> Links:
    """Compare each article, given by title and text, with its candidates in both directions."""
    close = {each.id for found in candidates.values() for each in found if _is_close(each)}
    unread = close - own.keys()
    texts = {**own, **(await articles.titled_texts(services.store, unread) if unread else {})}
    return await services.analysis.run(lambda: _links(texts, candidates))


def _is_close(candidate: Candidate) -> bool:
    return candidate.shares_words or candidate.cosine >= _COMPARED_FROM[candidate.decided]


def _links(
    texts: Mapping[str, tuple[str | None, str]], candidates: Mapping[str, Sequence[Candidate]]
) -> Links:
    document = cache(lambda id_: Document.of(*texts[id_]))
    body = cache(lambda id_: Document.of(None, texts[id_][1]))

    def match_of(one: str, other: str, cosine: float) -> Match | None:
        match = compare(document(one), document(other), cosine)
        if match and match.kind is MatchKind.COPY:
            # If the other is this text and more, what was decided of it may be about that more.
            back = compare(body(other), body(one), cosine)
            if back and back.kind is MatchKind.COPY and back.adds_claims:
                return replace(match, kind=MatchKind.SAME_CLAIM)
        return match

    links = Links()
    for id_, found in candidates.items():
        for rank, other in enumerate(sorted(found, key=lambda each: -each.cosine)):
            pairs = (
                [(id_, other.id), (other.id, id_)] if _is_close(other) and other.id in texts else []
            )
            repeats = [
                (one, two, match)
                for one, two in pairs
                if (match := match_of(one, two, other.cosine))
                and match.kind is not MatchKind.RELATED
            ]
            links.repeats.extend(repeats)
            if repeats or (other.cosine >= _LEAST_COSINE and rank < _MOST_SHOWN):
                links.similar.append((id_, _neighbour(other, [match for _, _, match in repeats])))
    return links


def _neighbour(other: Candidate, repeats: Sequence[Match]) -> Neighbour:
    kinds = {match.kind for match in repeats} | {MatchKind.RELATED}
    similarity = max([other.cosine, *(match.similarity for match in repeats)])
    return Neighbour(
        other.id, round(min(similarity, 1.0), 4), min(kinds, key=list(MatchKind).index)
    )
