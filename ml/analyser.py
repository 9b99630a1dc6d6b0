"""All that the shipped models make of one text."""

from core.analysis import Analysis, Reading
from core.settings import Settings
from ml import explanations
from ml.bundle import SHIPPED, load_bundle
from ml.language import ENGLISH, LanguageDetector
from ml.linear import LinearModel
from ml.message import is_article, message_signal
from ml.text import Passage, words
from ml.tone import ToneReader, tone_signal
from ml.topic import likeliest_topic

# What message and context weigh together in feedback; the rest belongs to the facts.
_JOINT_WEIGHT = 0.85
_FEWEST_WORDS = 5


class Analyser:
    """Changes nothing after it is made, so threads can share one."""

    def __init__(self, settings: Settings) -> None:
        self._models, self._version = load_bundle(SHIPPED)
        self._topics = LinearModel.from_bytes((SHIPPED / "topic-en.npz").read_bytes())
        self._languages = LanguageDetector()
        self._tones = ToneReader()
        self._objectivity_share = settings.method.objectivity_share
        self._context_weight = _JOINT_WEIGHT * self._models.tone_share
        self._message_weight = _JOINT_WEIGHT - self._context_weight

    @property
    def version(self) -> str:
        return self._version

    def analyse(self, title: str | None, text: str) -> Analysis:
        passage = Passage.of(title, text)
        language = self._languages.detect(passage)
        if language != ENGLISH or len(words(passage.body_tokens)) < _FEWEST_WORDS:
            return self._unjudged(passage, language)
        tone = self._tones.read(passage)
        context = Reading(
            tone_signal(tone, self._objectivity_share),
            self._context_weight,
            explanations.of_tone(tone, self._context_weight),
        )
        topic, confidence = likeliest_topic(self._topics, passage)
        message = self._message(passage)
        return Analysis(language, message, context, tone, topic, confidence, self._version)

    def _message(self, passage: Passage) -> Reading:
        if not is_article(passage):
            return Reading(None, self._message_weight, explanations.NOT_AN_ARTICLE)
        signal = message_signal(self._models.message, passage)
        return Reading(signal, self._message_weight, explanations.of_message(signal))

    def _unjudged(self, passage: Passage, language: str | None) -> Analysis:
        message = Reading(None, self._message_weight, _why_not("wording", passage, language))
        context = Reading(None, self._context_weight, _why_not("tone", passage, language))
        return Analysis(language, message, context, None, None, None, self._version)


def _why_not(subject: str, passage: Passage, language: str | None) -> str:
    if language == ENGLISH or passage.length < _FEWEST_WORDS:
        return explanations.TOO_FEW_WORDS
    if language is None:
        return explanations.UNKNOWN_LANGUAGE
    return explanations.no_model(subject, language)
