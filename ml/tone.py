"""The tone of an English text: its sentiment, its objectivity and how well its title fits."""

import re
from collections import defaultdict
from importlib.metadata import distribution
from statistics import fmean
from xml.etree import ElementTree

from vaderSentiment.vaderSentiment import SentimentIntensityAnalyzer

from core.analysis import Tone
from ml.text import Passage

_SENTIMENT_CHARACTERS = 3_000
# VADER takes quadratic time and saturates on long input, so it gets a sentence at a time.
_SENTENCE = re.compile(r"\S.{0,300}?(?:[.!?][\"'”’]?(?= )|$)|\S.{0,300}")


class ToneReader:
    def __init__(self) -> None:
        self._vader = SentimentIntensityAnalyzer()
        # VADER spells each emoji out in words, which would undo the limit on a sentence.
        self._vader.emojis = {}
        self._subjectivity = _subjectivity_lexicon()

    def read(self, passage: Passage) -> Tone:
        sentiment = self._sentiment(passage.body)
        mismatch = None
        if passage.title_tokens and passage.body_tokens:
            mismatch = abs(self._sentiment(passage.title) - sentiment) / 2
        return Tone(sentiment, self._objectivity(passage.body_tokens), mismatch)

    def _sentiment(self, text: str) -> float:
        sentences = _SENTENCE.findall(text[:_SENTIMENT_CHARACTERS])
        return fmean([self._vader.polarity_scores(each)["compound"] for each in sentences] or [0])

    def _objectivity(self, tokens: list[str]) -> float:
        rated = [self._subjectivity[token] for token in tokens if token in self._subjectivity]
        return 1 - fmean(rated or [0])


def tone_signal(tone: Tone, objectivity_share: float) -> float:
    """From -1 to 1. Without a title there is no mismatch, and objectivity takes its share."""
    objectivity = 2 * tone.objectivity - 1
    if tone.title_mismatch is None:
        return objectivity
    return objectivity_share * objectivity - (1 - objectivity_share) * (2 * tone.title_mismatch - 1)


def _subjectivity_lexicon() -> dict[str, float]:
    """TextBlob's ratings, averaged over each word's senses. Importing it would load all of NLTK."""
    path = distribution("textblob").locate_file("textblob/en/en-sentiment.xml")
    senses = defaultdict(list)
    for word in ElementTree.parse(str(path)).iter("word"):
        senses[word.attrib["form"].casefold()].append(float(word.attrib["subjectivity"]))
    return {form: fmean(ratings) for form, ratings in senses.items()}
