"""Source trust from expertise, coherence and goodwill (Marche et al.)."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from core.method import Method
from core.sources import Source, TopicTotals, Trust
from trust.topic_totals import RECENT

_NO_PRIOR = 0.5
# Against what people decided, even a new source's starting trust weighs as much as so many
# articles. One finding then does not make or ruin a name, and a few do.
_BENEFIT_OF_THE_DOUBT = 20
_CONFIRMED_PRIOR = 10


@dataclass(frozen=True, slots=True)
class Parts:
    expertise: float
    goodwill: float
    coherence: float

    def trust(self, method: Method) -> float:
        goodwill_weight = 1 - method.expertise_weight - method.coherence_weight
        return (
            method.expertise_weight * self.expertise
            + method.coherence_weight * self.coherence
            + goodwill_weight * self.goodwill
        )


def parts(totals: TopicTotals, all_articles: int, method: Method) -> Parts:
    return Parts(
        _expertise(totals, all_articles, method),
        _goodwill(totals),
        _coherence(totals, method),
    )


def score_source(
    domain: str, record: Mapping[str, TopicTotals], method: Method, rating: float | None = None
) -> Source:
    """A source's published trust, from its sums for each topic and its rating."""
    all_articles = sum(totals.articles for totals in record.values())
    topics = {
        topic: (totals, parts(totals, all_articles, method))
        for topic, totals in record.items()
        if totals.articles
    }
    rated = None if rating is None else Trust(_shown(rating), None, None, None, 0, 0)
    return Source(
        domain,
        _published(list(topics.values()), rating, method) if topics else rated,
        {topic: _published([scored], rating, method) for topic, scored in topics.items()},
    )


def confirmed_trust(
    record: Mapping[str, TopicTotals], method: Method, rating: float | None
) -> float | None:
    """Trust from people alone: the share of real among decided articles, shrunk to the prior."""
    real, decided = _decided(record.values())
    if rating is None and not decided:
        return None
    prior, worth = _prior(rating, method)
    worth = max(worth, _CONFIRMED_PRIOR)
    return _shown((real + worth * prior) / (decided + worth))


def _decided(topics: Collection[TopicTotals]) -> tuple[float, int]:
    """How many articles people found real, and how many they decided."""
    decided = sum(totals.decided for totals in topics)
    return (decided + sum(totals.decided_sum for totals in topics)) / 2, decided


def _prior(rating: float | None, method: Method) -> tuple[float, float]:
    """The trust that a source starts with, and how many articles that weighs as much as."""
    if rating is None:
        return _NO_PRIOR, method.prior_articles
    return rating, method.rating_articles


def _expertise(totals: TopicTotals, all_articles: int, method: Method) -> float:
    articles = totals.articles
    focus = articles / all_articles
    focus_weight = articles / (articles / method.focus_limit + method.focus_delay)
    competence = (1 + totals.message_sum / totals.messages) / 2 if totals.messages else 0.5
    return focus_weight * focus + (1 - focus_weight) * competence


def _goodwill(totals: TopicTotals) -> float:
    return (1 + totals.requested_feedback / totals.requests) / 2


def _coherence(totals: TopicTotals, method: Method) -> float:
    decay = method.recency_decay
    older = max(0.0, (1 - decay) ** RECENT - (1 - decay) ** totals.articles)
    weights = [decay * (1 - decay) ** age + older / RECENT for age in range(len(totals.recent))]
    weighted = sum(w * entry.feedback for w, entry in zip(weights, totals.recent, strict=True))
    return (1 + weighted / (sum(weights) or 1)) / 2


def _published(
    topics: Sequence[tuple[TopicTotals, Parts]], rating: float | None, method: Method
) -> Trust:
    """Average the topics by article count, shrink that to the prior, and move it toward what
    people decided."""
    articles = sum(totals.articles for totals, _ in topics)
    mean = Parts(
        sum(totals.articles * part.expertise for totals, part in topics) / articles,
        sum(totals.articles * part.goodwill for totals, part in topics) / articles,
        sum(totals.articles * part.coherence for totals, part in topics) / articles,
    )
    prior, worth = _prior(rating, method)
    estimate = (articles * mean.trust(method) + worth * prior) / (articles + worth)
    estimated = articles + max(worth, _BENEFIT_OF_THE_DOUBT)
    real, decided = _decided([totals for totals, _ in topics])
    each = method.decided_articles
    return Trust(
        score=_shown((estimated * estimate + each * real) / (estimated + each * decided)),
        expertise=_shown(mean.expertise),
        goodwill=_shown(mean.goodwill),
        coherence=_shown(mean.coherence),
        article_count=articles,
        decided_count=decided,
    )


def _shown(value: float) -> float:
    # Running sums can drift past the range by a rounding error.
    return round(max(0.0, min(1.0, value)), 4)
