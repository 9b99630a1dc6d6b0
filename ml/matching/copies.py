"""What it means when an article has nearly the words of a claim."""

from collections.abc import Callable, Sequence

from core.evidence import Match, MatchKind
from ml.matching.alignment import Alignment, Edit, align
from ml.matching.cues import DEBUNKING, FILLERS, GRAMMAR, SPEECH, SYNONYMS
from ml.matching.differences import changes_the_claim, opposed
from ml.matching.document import Document, substance, terms
from ml.matching.frames import Frame, body_disowns, interrupts, title_disowns
from ml.matching.spelling import is_a_slip, is_misspelt

_FEWEST_WORDS = 8
_LEAST_KEPT = 0.8
# A short claim with a word swapped is the same claim only if its meaning has hardly moved.
_UNMOVED = 0.975
_ORDER = (MatchKind.RELATED, MatchKind.SAME_CLAIM, MatchKind.COPY)


def near_copy(
    article: Document, claim: Document, cosine: float, score: Callable[[], float]
) -> Match | None:
    """None unless the text or its title has most of the claim's words in their order.

    `score` gives their similarity. The match is RELATED if a word that matters was changed, or if
    the text does not assert the passage.
    """
    if aligned := align(article, claim):
        kind, adds = _judge(article, claim, aligned, cosine)
        if title_disowns(article, claim, bare=not adds):
            kind = MatchKind.RELATED
        adds = adds or kind is not MatchKind.COPY or _title_adds(article, claim)
        found, place = article, article.place(aligned.found)
    elif article.heading and (aligned := align(article.heading, claim)):
        kind, adds = _judge(article.heading, claim, aligned, cosine)
        if body_disowns(article, claim):
            kind = MatchKind.RELATED
        adds = adds or bool(substance(article.words))
        found, place = article.heading, article.place(article.lead)
    else:
        return None
    # The embedding of a lead knows nothing of a claim further down, so the words set a floor.
    floor = aligned.kept * (0.95 if kind is MatchKind.COPY else 0.6)
    similarity = floor + (1 - floor) * score() if kind is MatchKind.COPY else max(score(), floor)
    return Match(kind, similarity, adds, *place, sentence=found.excerpt(aligned.found))


def changes_a_word(article: Document, claim: Document, cosine: float) -> bool:
    """Whether a near copy has another word in place of one that tells what the claim is about."""
    for document in filter(None, (article, article.heading)):
        if (aligned := align(document, claim)) and aligned.kept >= _LEAST_KEPT:
            return any(
                len(terms(claim.at(edit.taken))) in (1, 2)
                and len(terms(put := document.at(edit.put))) in (1, 2)
                and not opposed(put, claim.at(edit.taken))
                and _after_edit(document, claim, edit, cosine) is MatchKind.RELATED
                for edit in aligned.edits
            )
    return False


def weakest(*kinds: MatchKind) -> MatchKind:
    return min(kinds, key=_ORDER.index)


def _judge(
    article: Document, claim: Document, aligned: Alignment, cosine: float
) -> tuple[MatchKind, bool]:
    """The kind, and whether the article's text adds claims."""
    frame = Frame.of(article, aligned.found)
    edits = [_without_sentences(article, claim, edit) for edit in aligned.edits]
    inserted = [edit.put for edit, rest in zip(aligned.edits, edits, strict=True) if not rest]
    adds = any(_asserts(article, part, claim) for part in frame.rest + inserted)
    if frame.disowns(claim) or any(interrupts(article, part, claim) for part in inserted):
        return MatchKind.RELATED, True
    kind = weakest(
        MatchKind.COPY if _stands_alone(frame) else MatchKind.SAME_CLAIM,
        MatchKind.COPY if aligned.kept >= _LEAST_KEPT else MatchKind.SAME_CLAIM,
        *(_after_edit(article, claim, edit, cosine) for edit in edits if edit),
    )
    exact = not adds and article.at(aligned.found) == claim.at(claim.core)
    if claim.length(claim.core[: 2 * _FEWEST_WORDS]) < _FEWEST_WORDS and not exact:
        kind = weakest(kind, MatchKind.SAME_CLAIM)
    return kind, adds or kind is not MatchKind.COPY


def _title_adds(article: Document, claim: Document) -> bool:
    """Whether the title says anything that neither the claim's title nor one sentence does."""
    if article.heading is None:
        return False
    said = terms(substance(article.heading.words))
    known = [claim.at(sentence) for sentence in claim.sentences]
    if claim.heading:
        known.append(claim.heading.words)
    return not any(
        said <= terms(words) and not opposed(article.heading.words, words) for words in known
    ) and bool(said)


def _without_sentences(article: Document, claim: Document, edit: Edit) -> Edit | None:
    """None if the edit only adds whole sentences, or drops some from a long text."""
    if not edit.taken and _is_sentences(article, edit.put):
        return None
    dropped = not edit.put and not claim.is_brief and _is_sentences(claim, edit.taken)
    return None if dropped and not DEBUNKING.occur(claim.at(edit.taken)) else edit


def _is_sentences(document: Document, part: range) -> bool:
    """A sentence that begins or ends like its neighbour may be aligned a few words off."""
    for step in (1, -1):
        start, stop = part.start, part.stop
        for _ in range(6):
            if start in document.breaks and stop in document.breaks:
                return True
            leaving, joining = (start, stop) if step == 1 else (stop - 1, start - 1)
            if not 0 <= joining < len(document.words):
                break
            if document.words[leaving] != document.words[joining]:
                break
            start, stop = start + step, stop + step
    return False


def _after_edit(article: Document, claim: Document, edit: Edit, cosine: float) -> MatchKind:
    put, taken = (
        [SYNONYMS.get(word, word) for word in words if word not in FILLERS]
        for words in (article.at(edit.put), claim.at(edit.taken))
    )
    if "".join(put) == "".join(taken) and all(map(str.isalpha, put + taken)):
        return MatchKind.COPY
    if _is_a_slip(article.at(edit.put), claim.at(edit.taken)):
        return MatchKind.COPY
    if changes_the_claim(article, edit.put, claim, edit.taken):
        return MatchKind.RELATED
    if is_misspelt("".join(put), "".join(taken)):
        return MatchKind.SAME_CLAIM
    ours, theirs = terms(put), terms(taken)
    # A claim is the same without its "so-and-so said".
    lost = theirs - ours and (put or not SPEECH.occur(taken))
    if lost and claim.is_brief and cosine < _UNMOVED:
        return MatchKind.RELATED
    return MatchKind.SAME_CLAIM


def _is_a_slip(put: Sequence[str], taken: Sequence[str]) -> bool:
    pairs = list(zip(put, taken, strict=False))
    return len(put) == len(taken) and all(is_a_slip(a, b) or is_a_slip(b, a) for a, b in pairs)


def _stands_alone(frame: Frame) -> bool:
    """Words that run on into a claim can narrow it or turn it round."""
    document, passage = frame.document, frame.passage
    opens = not substance(document.at(frame.opening)) or document.pauses(passage.start)
    closes = (
        not substance(document.at(frame.closing))
        or document.pauses(passage.stop)
        or SPEECH.occur(document.at(passage[-1:]))
    )
    return opens and closes


def _asserts(article: Document, part: range, claim: Document) -> bool:
    words = article.at(part)
    if not substance(words):
        # "He did it." is all grammar, and still says something.
        return set(words) <= GRAMMAR and len(set(words) - FILLERS) > 1
    return not (claim.heading and words == claim.heading.words)
