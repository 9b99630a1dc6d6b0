"""A source's record: what each article adds to it, and the running sums that hold it."""

from dataclasses import replace

from core.sources import Contribution, Coverage, Publication, Recent
from core.topics import UNCLASSIFIED
from core.verdict_inputs import Docket
from core.verdicts import Basis, Label, Verdict
from trust.platforms import PLATFORMS

RECENT = 50
"""How many of the newest articles coherence looks at."""

MOST_REQUESTS = 20
"""However popular, an article weighs no more in goodwill than this many unread ones."""

_MOST_CHOICES = 20
_FEWEST_CHOICES = 2
_OTHERS_A_CHOICE = 5

_DECIDING = (Basis.REVIEW, Basis.FACT_CHECK, Basis.CROWD)
_OUTCOMES = {Label.REAL: 1.0, Label.FAKE: -1.0}


def contribution(docket: Docket, publication: Publication, verdict: Verdict) -> Contribution | None:
    """What the article should add to this publisher's record, if anything."""
    outcome = _OUTCOMES.get(verdict.label) if verdict.basis in _DECIDING else None
    value = verdict.feedback if outcome is None else outcome
    if value is None or publication.domain in PLATFORMS:
        return None
    if value > 0 and copied_from(docket, publication):
        return None
    if publication.capped and verdict.basis is not Basis.REVIEW:
        return None
    return Contribution(
        article_id=docket.article_id,
        topic=docket.topic or UNCLASSIFIED,
        at=publication.at,
        feedback=value,
        message=docket.case.message.value,
        requests=min(max(docket.readers, 1), MOST_REQUESTS),
        decided=outcome is not None,
    )


def copied_from(docket: Docket, publication: Publication) -> str | None:
    return None if docket.original == publication.domain else docket.original


def may_choose(own: int, all_articles: int) -> bool:
    """Whether one more page that a submitter chose may count, when `own` of theirs do already.

    One reader can begin a source's record, but cannot tilt one that others have made.
    """
    others = max(0, all_articles - own)
    return own < max(_FEWEST_CHOICES, _MOST_CHOICES - others / _OTHERS_A_CHOICE)


def added(coverage: Coverage, article: Contribution) -> Coverage:
    """The sums with the article in them.

    `recent` is always a true head of the articles by date. Removals can leave it short, and then
    an article older than its last may have unseen ones before it, so that one stays out.
    """
    entry = Recent(article.at.timestamp(), article.article_id, article.feedback)
    recent = coverage.recent
    if len(recent) == coverage.articles or (recent and entry[:2] >= recent[-1][:2]):
        recent = tuple(sorted((*recent, entry), reverse=True)[:RECENT])
    return replace(_summed(coverage, article, 1), recent=recent)


def removed(coverage: Coverage, article: Contribution) -> Coverage:
    recent = tuple(entry for entry in coverage.recent if entry.article_id != article.article_id)
    return replace(_summed(coverage, article, -1), recent=recent)


def recent_outcomes(coverage: Coverage) -> tuple[int, int]:
    """How many of the newest articles people decided to be real, and how many to be fake.

    Those count as exactly 1 or -1. So might a model's surest guess, hence the limit of `decided`,
    within which the source has the benefit of the doubt.
    """
    values = [entry.feedback for entry in coverage.recent]
    real = min(values.count(1), coverage.decided)
    return real, min(values.count(-1), coverage.decided - real)


def is_short(coverage: Coverage) -> bool:
    """Whether `recent` has to be read afresh from the source's articles."""
    return len(coverage.recent) < min(coverage.articles, RECENT)


def _summed(coverage: Coverage, article: Contribution, sign: int) -> Coverage:
    return Coverage(
        articles=coverage.articles + sign,
        decided=coverage.decided + sign * article.decided,
        messages=coverage.messages + sign * (article.message is not None),
        message_sum=coverage.message_sum + sign * (article.message or 0),
        requests=coverage.requests + sign * article.requests,
        requested_feedback=coverage.requested_feedback + sign * article.requests * article.feedback,
    )
