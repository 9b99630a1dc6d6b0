"""Detects the language of a text."""

from py3langid.langid import MODEL_FILE, LanguageIdentifier

from ml.text import Passage

ENGLISH = "en"

_SAMPLE_CHARACTERS = 1_200
_FEWEST_WORDS = 3
_NO_LANGUAGE = "zxx"
# The identifier holds its 140 languages equally likely, so it takes short English for Nigerian
# Pidgin, Indonesian for Malay and Spanish for Aragonese. These odds favour the languages in which
# most news is written; a few sentences of another language outweigh them.
_ODDS = {ENGLISH: 10} | dict.fromkeys(
    ("ar", "de", "es", "fr", "hi", "id", "it", "ja", "pt", "ru", "zh"), 4
)


class LanguageDetector:
    def __init__(self) -> None:
        self._identifier = LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)

    def detect(self, passage: Passage) -> str | None:
        """An ISO 639 code, or None unless one language is likelier than all others together."""
        if passage.length < _FEWEST_WORDS:
            return None
        sample = f"{passage.body} {passage.title}"[:_SAMPLE_CHARACTERS].lower()
        odds: dict[str, float] = {
            language: probability * _ODDS.get(language, 1)
            for language, probability in self._identifier.rank(sample)
        }
        best = max(odds, key=odds.__getitem__)
        return best if best != _NO_LANGUAGE and odds[best] > sum(odds.values()) / 2 else None
