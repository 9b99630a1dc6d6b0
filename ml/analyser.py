"""Runs the models on one text: language, wording, tone and topic."""

from collections.abc import Callable

from core.analysis import Analysis, Reading
from core.explanations import Explanation
from core.settings import Settings
from ml import signal_sentences
from ml.language import ENGLISH, LanguageDetector
from ml.message.bundle import Bundle
from ml.message.features import Features, is_article
from ml.message.signal_weights import weights
from ml.message.versions import LiveModels, ModelVersions
from ml.message.word_spans import placed_words
from ml.message.word_weights import style_cues, telling_words
from ml.text import Passage, words
from ml.tone import ToneReader, tone_signal
from ml.topic import Meaning, likeliest_topic, load_topics

_FEWEST_WORDS = 5


class Analyser:
    """Analyses texts, and switches to a new message model when it goes live. Thread-safe."""

    def __init__(self, settings: Settings) -> None:
        self._live = LiveModels(ModelVersions(settings.home))
        self._topics = load_topics()
        self._languages = LanguageDetector()
        self._tones = ToneReader()
        self._method = settings.method

    @property
    def version(self) -> str:
        return self._live.current().version

    def analyse(
        self, title: str | None, text: str, meaning: Callable[[], Meaning] | None = None
    ) -> Analysis:
        """`meaning` is asked for last, so that the text can be embedded meanwhile."""
        bundle, passage = self._live.current(), Passage.of(title, text)
        language = self._languages.detect(passage)
        signal, why = _message(bundle, passage, language)
        english = language == ENGLISH and len(words(passage.body_tokens)) >= _FEWEST_WORDS
        tone = self._tones.read(passage) if english else None
        topic, confidence = (
            likeliest_topic(self._topics, passage, meaning() if meaning else None)
            if english
            else (None, None)
        )
        value = tone_signal(tone, self._method.objectivity_share) if tone else None
        earned = bundle.models.get(language or ENGLISH, bundle.models[ENGLISH]).earned
        of_message, of_context = weights(self._method.weights, earned, signal, value)
        about_tone = (
            signal_sentences.of_tone(tone, of_context)
            if tone
            else _why_not("tone", passage, language, [ENGLISH])
        )
        message, context = Reading(signal, of_message, why), Reading(value, of_context, about_tone)
        return Analysis(language, message, context, tone, topic, confidence, bundle.version)

    def explain(self, title: str | None, text: str) -> Explanation | None:
        """None when there is no message signal."""
        bundle, passage = self._live.current(), Passage.of(title, text)
        model = bundle.models.get(self._languages.detect(passage) or "")
        if model is None or not is_article(passage):
            return None
        features, placed = Features.of(passage, model.language), placed_words(title, text)
        return Explanation(
            bundle.version,
            telling_words(model, passage, features, placed),
            style_cues(model, features, placed),
        )


def _message(bundle: Bundle, passage: Passage, language: str | None) -> tuple[float | None, str]:
    model = bundle.models.get(language or "")
    if model is None or len(words(passage.body_tokens)) < _FEWEST_WORDS:
        return None, _why_not("wording", passage, language, list(bundle.models))
    if not is_article(passage):
        return None, signal_sentences.NOT_AN_ARTICLE
    signal = model.signal(Features.of(passage, model.language))
    return signal, signal_sentences.of_message(signal, model.guarded)


def _why_not(subject: str, passage: Passage, language: str | None, known: list[str]) -> str:
    if language in known or passage.length < _FEWEST_WORDS:
        return signal_sentences.TOO_FEW_WORDS
    if language is None:
        return signal_sentences.UNKNOWN_LANGUAGE
    return signal_sentences.no_model(subject, language, known)
