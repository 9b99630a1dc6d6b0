"""Words that change what a text asserts, and words that do not.

The lists cover English, Indonesian, Spanish, Portuguese, French and German, with a few Chinese
and Thai words. They are pooled, because a short message's language cannot be told reliably.
"""

import tomllib
from collections.abc import Iterator, Sequence
from importlib.resources import files

from ml.matching.spelling import spelled_out, stem

_LISTS = tomllib.loads(files("ml.matching").joinpath("cues.toml").read_text(encoding="utf-8"))


class Cues:
    """Words and phrases, written apart by spaces, with hyphens inside a phrase."""

    def __init__(self, listed: str) -> None:
        self._by_first: dict[str, list[tuple[str, ...]]] = {}
        for phrase in sorted(map(spelled_out, listed.split()), key=len, reverse=True):
            self._by_first.setdefault(phrase[0], []).append(phrase)

    def spans(self, words: Sequence[str]) -> Iterator[range]:
        for at, word in enumerate(words):
            for phrase in self._by_first.get(word, ()):
                if tuple(words[at : at + len(phrase)]) == phrase:
                    yield range(at, at + len(phrase))
                    break

    def found(self, words: Sequence[str]) -> list[tuple[str, ...]]:
        return [tuple(words[span.start : span.stop]) for span in self.spans(words)]

    def has(self, word: str) -> bool:
        return (word,) in self._by_first.get(word, ())

    def occur(self, words: Sequence[str]) -> bool:
        return any(self.spans(words))


def _stems(listed: str) -> frozenset[str]:
    return frozenset(map(stem, spelled_out(listed)))


FILLERS = frozenset(spelled_out(_LISTS["fillers"]))
GRAMMAR = FILLERS | frozenset(spelled_out(_LISTS["grammar"]))
QUANTITIES = frozenset(spelled_out(_LISTS["quantities"]))
MONTHS = frozenset(spelled_out(_LISTS["months"]))
DATES = MONTHS | frozenset(spelled_out(_LISTS["days"]))
AUTHORITIES = Cues(_LISTS["authorities"])
FORWARDING = Cues(_LISTS["forwarding"])
RELAYING = Cues(_LISTS["relaying"])
ASKING = frozenset(spelled_out(_LISTS["asking"]))
ASKING_OPENERS = Cues(_LISTS["asking_openers"])
HIDERS = frozenset(spelled_out(_LISTS["hiders"]))
HIDING = Cues(_LISTS["hiding"])
WARNING = Cues(_LISTS["warning"])
POINTING = frozenset(spelled_out(_LISTS["pointing"]))
NEGATION = Cues(_LISTS["negation"])
DEBUNKING = Cues(_LISTS["debunking"])
DOUBT = Cues(_LISTS["doubt"])
HEARSAY = Cues(_LISTS["hearsay"])
SPEECH = Cues(_LISTS["speech"])
HEDGES = Cues(_LISTS["hedges"])
RETRACTION = Cues(_LISTS["retraction"])
REVERSAL = Cues(_LISTS["reversal"])
UNSURE = Cues(_LISTS["unsure"])
SYNONYMS = {word: group.split()[0] for group in _LISTS["synonyms"] for word in spelled_out(group)}
OPPOSITES = [(_stems(one), _stems(other)) for one, other in _LISTS["opposites"]]
