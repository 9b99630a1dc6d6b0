"""Fitting and calibrating the topic model."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression

from core.errors import invalid
from ml.linear import Floats, LinearModel
from ml.text import Passage
from ml.topic import Meaning, TopicModel, topic_terms
from ml.training.topic_corpora import TopicText

_PARTS = 5
_HELD_BACK, _VALIDATION = 0, 1
_FEWEST_TOPICS = 3
_FEWEST_OF_A_TOPIC = 30
_MOST_TERMS = 40_000
_WORDS_INVERSE_PENALTY = 10
_MEANING_INVERSE_PENALTY = 2
# Without a ceiling, a small validation part with no mistakes would make every answer certain.
_SCALES = np.linspace(0.05, 2, 40)


@dataclass(frozen=True, slots=True)
class Sample:
    source: TopicText
    passage: Passage
    meaning: Meaning


def is_held_back(text: TopicText) -> bool:
    return text.lot % _PARTS == _HELD_BACK


def require_enough(texts: Sequence[TopicText]) -> None:
    counts = Counter(text.topic for text in texts)
    parts = {(text.topic, text.lot % _PARTS) for text in texts}
    thin = min(counts.values(), default=0) < _FEWEST_OF_A_TOPIC or len(parts) < _PARTS * len(counts)
    if thin or len(counts) < _FEWEST_TOPICS:
        found = ", ".join(f"{count} of {topic}" for topic, count in sorted(counts.items()))
        raise invalid(
            f"Training needs at least {_FEWEST_TOPICS} topics, each with {_FEWEST_OF_A_TOPIC} "
            f"different texts and some in every fifth of the data. It found {found or 'none'}. "
            "Add more."
        )


def train_topic(samples: Sequence[Sample]) -> TopicModel:
    """Learns nothing from the samples that are held back."""
    usable = [each for each in samples if not is_held_back(each.source)]
    validation = [each for each in usable if each.source.lot % _PARTS == _VALIDATION]
    trial = _fit([each for each in usable if each.source.lot % _PARTS != _VALIDATION])
    logits = np.array([trial.logits(each.passage, each.meaning) for each in validation])
    right = [trial.words.labels.index(each.source.topic) for each in validation]
    model = replace(
        _fit(usable),
        scale_alone=_scales(logits[:, :1], right),
        scales_together=_scales(logits, right),
    )
    # Storing rounds the weights, and what is measured should be what is shipped.
    return TopicModel.from_bytes(model.to_bytes())


def _fit(samples: Sequence[Sample]) -> TopicModel:
    topics = [each.source.topic for each in samples]
    head = _learner(_MEANING_INVERSE_PENALTY, topics)
    head.fit(np.array([each.meaning.vector for each in samples]), topics)
    return TopicModel(
        words=_fit_words([each.passage for each in samples], topics),
        embedder=samples[0].meaning.embedder,
        meaning_weights=head.coef_.T,
        meaning_intercepts=head.intercept_,
        scale_alone=np.ones(1),
        scales_together=np.ones(2),
    )


def _fit_words(passages: Sequence[Passage], topics: Sequence[str]) -> LinearModel:
    tfidf = TfidfVectorizer(
        analyzer=topic_terms, min_df=2, max_features=_MOST_TERMS, sublinear_tf=True
    )
    try:
        features = tfidf.fit_transform(passages)
    except ValueError as error:
        raise invalid("The texts share too few words to learn from. Add more.") from error
    learner = _learner(_WORDS_INVERSE_PENALTY, topics).fit(features, topics)
    return LinearModel(
        labels=tuple(learner.classes_.tolist()),
        rows={term: row for row, term in enumerate(tfidf.get_feature_names_out())},
        idf=tfidf.idf_,
        weights=learner.coef_.T,
        intercepts=learner.intercept_,
    )


def _learner(inverse_penalty: float, topics: Sequence[str]) -> LogisticRegression:
    """Weight each topic by the root of its size, so small ones count but are not over-predicted."""
    roots = {topic: count**0.5 for topic, count in Counter(topics).items()}
    weights = {topic: len(topics) / sum(roots.values()) / root for topic, root in roots.items()}
    return LogisticRegression(C=inverse_penalty, class_weight=weights, max_iter=1_000)


def _scales(logits: Floats, right: Sequence[int]) -> Floats:
    """Temperature scaling with a factor for each model. `logits` is texts by models by topics."""

    def log_loss(scales: Floats) -> float:
        scores = scales @ logits
        losses = np.log(np.exp(scores).sum(axis=1)) - scores[np.arange(len(right)), right]
        return float(losses.mean())

    candidates: list[Floats] = [np.array(each) for each in product(_SCALES, repeat=logits.shape[1])]
    return min(candidates, key=log_loss)
