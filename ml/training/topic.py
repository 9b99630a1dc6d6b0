"""Training the topic model, and measuring it on a fifth of the texts that was held back."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from sklearn.model_selection import train_test_split

from core.errors import invalid
from ml.linear import LinearModel
from ml.topic import likeliest_topic, topic_terms
from ml.training.corpora import Example
from ml.training.figures import TopicFigures, topic_figures
from ml.training.regression import Recipe, Regression, equal_weights

RECIPE = Recipe(topic_terms, fewest_texts=2, most_terms=40_000, inverse_penalty=10)
_FEWEST_TOPICS = 3
_FEWEST_OF_A_TOPIC = 10


@dataclass(frozen=True, slots=True)
class TrainedTopic:
    model: LinearModel
    figures: list[TopicFigures]


def train_topic(examples: list[Example]) -> TrainedTopic:
    _require_enough(examples)
    topics = np.array([example.label for example in examples])
    regression = Regression(RECIPE, [example.passage for example in examples], topics)
    everything = np.ones(len(examples), dtype=np.bool_)
    _, held_back = train_test_split(
        np.arange(len(examples)), test_size=0.2, stratify=topics, random_state=0
    )
    chosen = everything.copy()
    chosen[held_back] = False
    trial = regression.fit(chosen, equal_weights(topics[chosen]))
    tested = [examples[index] for index in held_back]
    corpora = sorted({example.corpus for example in tested})
    figures = [_figures(trial, corpus, tested) for corpus in corpora]
    return TrainedTopic(regression.fit(everything, equal_weights(topics)), figures)


def _figures(model: LinearModel, corpus: str, tested: list[Example]) -> TopicFigures:
    members = [example for example in tested if example.corpus == corpus]
    guesses, confidence = zip(*(likeliest_topic(model, e.passage) for e in members), strict=True)
    topics = np.array([example.label for example in members])
    return topic_figures(corpus, topics, np.array(guesses), np.array(confidence))


def _require_enough(examples: list[Example]) -> None:
    counts = Counter(example.label for example in examples)
    if len(counts) < _FEWEST_TOPICS or min(counts.values()) < _FEWEST_OF_A_TOPIC:
        found = ", ".join(f"{count} of {topic}" for topic, count in sorted(counts.items()))
        raise invalid(
            f"Training needs at least {_FEWEST_TOPICS} topics, each with {_FEWEST_OF_A_TOPIC} "
            f"different texts, and topics/ has {found or 'none'}. Add more."
        )
