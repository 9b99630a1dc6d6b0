"""What the second model measures to tell whether a text asserts, denies or reports a claim."""

from collections.abc import Sequence
from dataclasses import asdict
from math import log1p

from ml.matching.about import Features, Pair
from ml.matching.cues import (
    DEBUNKING,
    DOUBT,
    HEARSAY,
    HEDGES,
    NEGATION,
    RETRACTION,
    REVERSAL,
    SPEECH,
    UNSURE,
)
from ml.matching.differences import has_opposite
from ml.matching.document import substance, terms, unforwarded, without_authorities
from ml.matching.reader import Reading
from ml.matching.statements import Statement

_CUES = {
    "negation": NEGATION,
    "debunking": DEBUNKING,
    "doubt": DOUBT,
    "hearsay": HEARSAY,
    "speech": SPEECH,
    "hedge": HEDGES,
    "reversal": REVERSAL,
    "unsure": UNSURE,
}
_NEGATION_REACHES, _OPPOSITE_WITHIN = 3, 5
_ON_THE_SUBJECT = 0.3
_SENTENCES_READ = 12


def stance_features(pair: Pair, reading: Reading) -> Features:
    """The fact-check's title is left out: it often states the truth and not the claim."""
    ours, theirs = pair.passage.statement, pair.claim.statement
    words = without_authorities(unforwarded(ours.words))
    found = {
        "asks": float(ours.asks and not theirs.asks),
        "colon": float(":" in ours.marks),
        "quotes": float(any(mark in ours.marks for mark in '"“”‘')),
        "exclaims": float("!" in ours.marks),
        "negates": float(_negates(ours, theirs)),
        "opposite": float(has_opposite(words, theirs.words)),
        "claim found": pair.by_words["claim found"],
        "text explained": pair.by_words["text explained"],
    }
    found |= {f"reader {name}": value / 2 for name, value in asdict(reading).items()}
    for name, cues in _CUES.items():
        found[f"adds {name}"] = float(cues.occur(words) and not cues.occur(theirs.words))
        found[f"drops {name}"] = float(cues.occur(theirs.words) and not cues.occur(words))
    return found if pair.text.is_brief else found | _around(pair)


def cannot_assert(pair: Pair) -> bool:
    """Whether the text asks about, negates or debunks the claim, whatever a model says."""
    ours, theirs = pair.passage.statement, pair.claim.statement
    sentence, opening = pair.sentence.statement, pair.text.opening.statement
    said = unforwarded(ours.words + opening.words)
    return (
        (sentence.asks and not theirs.asks)
        or bool(set(DEBUNKING.found(said)) - set(DEBUNKING.found(theirs.words)))
        or (RETRACTION.occur(said) and not RETRACTION.occur(theirs.words))
        or (_negates(ours, theirs) and not NEGATION.occur(theirs.words))
        or (_negates(theirs, ours) and not NEGATION.occur(ours.words))
        or _reverses(sentence.words, theirs.words)
    )


def negates_the_opposite(pair: Pair) -> bool:
    """As "not allowed" does to "banned". That may well agree with the claim, and is no denial."""
    ours, theirs = pair.sentence.statement.words, pair.claim.statement.words
    return any(
        has_opposite(one[span.stop : span.stop + _OPPOSITE_WITHIN], other)
        and has_opposite(one, other)
        for one, other in ((ours, theirs), (theirs, ours))
        for span in NEGATION.spans(one)
    )


def _reverses(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """Whether opposites such as "ban" and "allow" are said of the same thing."""
    one, other = (substance(words) for words in (ours, theirs))
    return has_opposite(ours, theirs) and any(
        has_opposite([word], [rival])
        and terms(one[max(0, at - 2) : at + 3]) & terms(other[max(0, to - 2) : to + 3])
        for at, word in enumerate(one)
        for to, rival in enumerate(other)
    )


def _negates(one: Statement, other: Statement) -> bool:
    """Whether a negation in one stands just before a word that the other has too."""
    words = unforwarded(one.words)
    reached = (words[span.stop : span.stop + _NEGATION_REACHES] for span in NEGATION.spans(words))
    return any(not terms(each).isdisjoint(other.weights) for each in reached)


def _around(pair: Pair) -> Features:
    """An article often states a claim in one sentence and takes it back in another."""
    text, claim = pair.text, pair.claim.statement
    sentences = [each.statement for each in text.sentences]
    close = [each for each in sentences if each.shared(claim) >= _ON_THE_SUBJECT * claim.total]
    places = {
        "opening": text.opening.statement.words,
        "close": [word for each in close[:_SENTENCES_READ] for word in each.words],
        "anywhere": text.document.words,
    }
    found = {"article": 1.0, "article's length": log1p(len(sentences)) / 2}
    found["article asks"] = log1p(sum(each.asks for each in sentences))
    found["article negates"] = log1p(sum(_negates(each, claim) for each in close))
    for place, words in places.items():
        for name, cues in _CUES.items():
            found[f"{name} {place}"] = log1p(len(cues.found(words)))
    return found
