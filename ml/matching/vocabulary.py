"""How rare each English word is, and which words are names.

The counts come from the training data and not from the store, so a match means the same whether
the store holds one fact-check or a hundred thousand.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ml.matching.cues import GRAMMAR, SPEECH
from ml.matching.spelling import stem

_NAME_FROM = 0.9
_NAME_IF_CAPITALISED_FROM = 0.5
_COMMON_UP_TO = 0.85


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    rarity: Mapping[str, float]
    """The inverse document frequency of each stem, scaled so that an unknown one has 1."""
    capitals: Mapping[str, float]
    """How often each stem has a capital inside a sentence, from 0 to 1."""
    verbs: Mapping[str, float]
    """How often each stem is plainly used as a verb."""

    def weight(self, word: str) -> float:
        return 0.0 if word in GRAMMAR else self.rarity.get(stem(word), 1.0)

    def verb_share(self, word: str) -> float:
        """Verbs of saying count as none, since a rewording drops or changes them freely."""
        return 0.0 if SPEECH.has(word) else self.verbs.get(stem(word), 0.0)

    def is_name(self, word: str, capitalised: bool) -> bool:
        """Capitals alone would not do: headlines put them everywhere, and chats nowhere."""
        if word in GRAMMAR or not word.isalpha():
            return False
        if (share := self.capitals.get(stem(word))) is None:
            return capitalised
        return share >= (_NAME_IF_CAPITALISED_FROM if capitalised else _NAME_FROM)

    def is_english(self, word: str) -> bool:
        """Whether it is an ordinary English word. Those of other languages come up in names."""
        known = stem(word)
        return self.rarity.get(known, 1.0) < 1 and self.capitals.get(known, 0.0) < _COMMON_UP_TO
