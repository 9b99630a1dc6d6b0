"""The pairs of a claim and a passage that the reader learns from."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from core.evidence import Stance
from ml.matching.about import Pair
from ml.training.claim_corpora import Sample, Stated

# For each corpus: the share of its texts that is used, how many wrong claims each is shown beside,
# and how far its stance can be learned from one passage. Every lesson takes time.
_USE = {
    "posts": (1.0, 3, 0.3),
    "headlines": (1.0, 1, 1.0),
    "stories": (1.0, 1, 0.3),
    "news": (1.0, 1, 0.0),
    "titles": (1.0, 1, 0.0),
    "framed": (0.4, 0, 0.4),
    "invented": (1.0, 0, 0.7),
    "look-alikes": (1.0, 1, 0.0),
    "invented, padded": (0.4, 0, 0.4),
    "look-alikes, padded": (0.3, 1, 0.0),
}


@dataclass(frozen=True, slots=True)
class Lesson:
    group: str
    claim: str
    passage: str
    is_about: bool
    stance: Stance | None
    stance_weight: float


def lessons_of(
    stated: Stated, likeliest: Mapping[Sample, Mapping[Pair, bool | None]]
) -> Iterator[Lesson]:
    """From each text's own claims with its stance, and the wrong claims that are most like it."""
    dice = random.Random(0)
    for sample, own in stated.items():
        own = [] if sample.resembles else own
        share, most_wrong, weight = _USE.get(sample.corpus, (0, 0, 0))
        if dice.random() < share:
            right = [(pair, True, stance) for pair, stance in dice.sample(own, min(len(own), 2))]
            labels = likeliest.get(sample, {})
            wrong = [(pair, False, None) for pair in labels if labels[pair] is False]
            for pair, is_about, stance in (*right, *wrong[:most_wrong]):
                texts = pair.claim.statement.text, pair.passage.statement.text
                yield Lesson(sample.group, *texts, is_about, stance, weight)
