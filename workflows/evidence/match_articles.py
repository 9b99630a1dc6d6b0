"""Comparing articles with each other."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from core.articles import Neighbour
from core.evidence import Match, MatchKind
from core.submissions import Analysed
from graph.articles import articles
from graph.evidence import article_search, matches, similar_articles
from graph.evidence.article_search import Candidate, Sought
from graph.runtime.store import Transaction
from ml.matching.compare import Candidate as Claim
from ml.matching.compare import Matcher
from workflows.evidence.destinations import with_destinations
from workflows.runtime.services import Services

_LEAST_COSINE = 0.5
_MOST_SHOWN = 10
_MESSAGE_CHARACTERS = 500
# Reading and comparing whole texts is the cost here. An undecided article has to be closer to be
# worth it, and is compared again if it is ever decided. A short message costs little to compare.
# Between two decided articles only a copy matters.
_COMPARED_FROM = {"decided": 0.5, "message": 0.6, "article": 0.8}

Texts = Mapping[str, tuple[str | None, str]]
"""Titles and texts by id."""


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
    own: Texts,
    candidates: Mapping[str, Sequence[Candidate]],
    own_are_decided: bool = False,
) -> Links:
    """Compare each article with its candidates.

    Copies are looked for in both directions. The models ask only whether a new article repeats a
    candidate, or whether a candidate repeats an article that has just been decided.
    """

    def is_close(id_: str, other: Candidate) -> bool:
        brief = "message" if len(own[id_][1]) <= _MESSAGE_CHARACTERS else "article"
        least = _COMPARED_FROM["decided" if own_are_decided != other.decided else brief]
        return other.shares_words or other.cosine >= least

    close = {
        id_: [each for each in found if is_close(id_, each)] for id_, found in candidates.items()
    }
    unread = {each.id for found in close.values() for each in found} - own.keys()
    texts = {**own, **(await articles.titled_texts(services.store, unread) if unread else {})}

    def compare_all() -> Links:
        links = Links()
        for id_, found in candidates.items():
            others = [each for each in close[id_] if each.id in texts]
            repeats = _repeats(services.models.matcher, texts, id_, others, own_are_decided)
            links.repeats.extend(repeats)
            for rank, other in enumerate(sorted(found, key=lambda each: -each.cosine)):
                matched = [match for *pair, match in repeats if other.id in pair]
                if matched or (other.cosine >= _LEAST_COSINE and rank < _MOST_SHOWN):
                    links.similar.append((id_, _neighbour(other, matched)))
        return links

    return await services.analysis.run(compare_all)


def _repeats(
    matcher: Matcher, texts: Texts, id_: str, others: Sequence[Candidate], is_decided: bool
) -> list[tuple[str, str, Match]]:
    def claim(of: str, other: Candidate) -> Claim:
        return Claim(*texts[of], other.cosine, is_article=True)

    theirs = [claim(each.id, each) for each in others]
    if is_decided:
        forth = [matcher.by_words(*texts[id_], each) for each in theirs]
        # A rewording cannot move an article that is decided itself. Without this shortcut, the
        # models would read every pair of similar rows in a labelled file.
        back = [
            matcher.by_words(*texts[each.id], claim(id_, each))
            if each.decided
            else matcher.compare(*texts[each.id], [claim(id_, each)])[0]
            for each in others
        ]
    else:
        forth = matcher.compare(*texts[id_], theirs) if others else []
        back = [matcher.by_words(*texts[each.id], claim(id_, each)) for each in others]
    return [
        (one, two, _unless_part(matcher, texts[one][1], texts[two][1], match, other.cosine))
        for other, ours, its in zip(others, forth, back, strict=True)
        for one, two, found in ((id_, other.id, ours), (other.id, id_, its))
        if (match := with_destinations(matcher, *texts[one], claim(two, other), found))
        and (match.covers or match.added or match.kind is not MatchKind.RELATED)
    ]


def _unless_part(matcher: Matcher, text: str, other: str, match: Match, cosine: float) -> Match:
    """If the other is this text and more, what was decided of it may be about that more."""
    back = matcher.by_words(None, other, Claim(None, text, cosine)) if match.covers else None
    if back and back.kind is MatchKind.COPY and back.adds_claims:
        kind = MatchKind.SAME_CLAIM if match.kind is MatchKind.COPY else MatchKind.RELATED
        return replace(match, kind=kind, confidence=None, covers=False)
    return match


def _neighbour(other: Candidate, repeats: Sequence[Match]) -> Neighbour:
    kinds = {match.kind for match in repeats} | {MatchKind.RELATED}
    similarity = max([other.cosine, *(match.similarity for match in repeats)])
    return Neighbour(
        other.id, round(min(similarity, 1.0), 4), min(kinds, key=list(MatchKind).index)
    )
