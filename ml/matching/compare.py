"""How an article stands to a claim: a copy, the same claim reworded, or only related."""

from core.evidence import Match, MatchKind
from ml.matching.alignment import align
from ml.matching.copies import judge, title_adds
from ml.matching.document import Document, substance
from ml.matching.frames import body_disowns, title_disowns
from ml.matching.passages import words_in
from ml.matching.rewordings import rewords
from ml.matching.similarity import Wording, similarity

_LEAST_SIMILARITY = 0.22


def compare(
    article: Document, claim: Document, cosine: float, passage: tuple[int, int] | None = None
) -> Match | None:
    """None if they are not even related.

    `claim` may be a whole article. `cosine` is between its embedding and that of the `passage`,
    or else of the article's title and lead.
    """
    part = words_in(article, passage) if passage else article.lead
    said = Wording.of(article.at(part)) if passage else article.wording
    score = similarity(said, claim.wording, cosine)
    if copy := _in_text(article, claim, cosine, score) or _in_title(article, claim, cosine, score):
        return copy
    if score < _LEAST_SIMILARITY:
        return None
    same = rewords(article, part, claim, cosine) and not title_disowns(article, claim)
    kind = MatchKind.SAME_CLAIM if same else MatchKind.RELATED
    return Match(kind, score, True, *(passage or article.place(part)))


def _in_text(article: Document, claim: Document, cosine: float, score: float) -> Match | None:
    if (aligned := align(article, claim)) is None:
        return None
    kind, adds = judge(article, claim, aligned, cosine)
    if title_disowns(article, claim, bare=not adds):
        kind = MatchKind.RELATED
    adds = adds or kind is not MatchKind.COPY or title_adds(article, claim)
    return Match(kind, _raised(score, kind, aligned.kept), adds, *article.place(aligned.found))


def _in_title(article: Document, claim: Document, cosine: float, score: float) -> Match | None:
    if article.heading is None or (aligned := align(article.heading, claim)) is None:
        return None
    kind, adds = judge(article.heading, claim, aligned, cosine)
    if body_disowns(article, claim):
        kind = MatchKind.RELATED
    adds = adds or bool(substance(article.words))
    return Match(kind, _raised(score, kind, aligned.kept), adds, *article.place(article.lead))


def _raised(score: float, kind: MatchKind, kept: float) -> float:
    """The embedding of a lead knows nothing of a claim further down, so the words speak."""
    floor = kept * (0.95 if kind is MatchKind.COPY else 0.6)
    return floor + (1 - floor) * score if kind is MatchKind.COPY else max(score, floor)
