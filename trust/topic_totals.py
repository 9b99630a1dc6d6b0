"""A source's record: what each article adds to it, and the running sums that hold it."""

from dataclasses import replace

from core.platforms import PLATFORMS
from core.sources import Contribution, Publication, Recent, TopicTotals
from core.topics import UNCLASSIFIED
from core.verdict_inputs import ArticleState
from core.verdicts import Basis, Label, Verdict

RECENT = 50
"""How many of the newest articles coherence looks at."""

MOST_REQUESTS = 20
"""However popular, an article weighs no more in goodwill than this many unread ones."""

_MOST_CHOICES = 20
_FEWEST_CHOICES = 2
_OTHERS_A_CHOICE = 5

_DECIDING = (Basis.REVIEW, Basis.FACT_CHECK, Basis.CROWD)
_OUTCOMES = {Label.REAL: 1.0, Label.FAKE: -1.0}


def contribution(
    state: ArticleState, publication: Publication, verdict: Verdict
) -> Contribution | None:
    """What the article should add to this publisher's record, if anything."""
    outcome = _OUTCOMES.get(verdict.label) if verdict.basis in _DECIDING else None
    value = verdict.feedback if outcome is None else outcome
    if value is None or publication.domain in PLATFORMS:
        return None
    if value > 0 and copied_from(state, publication):
        return None
    if publication.capped and verdict.basis is not Basis.REVIEW:
        return None
    return Contribution(
        article_id=state.article_id,
        topic=state.topic or UNCLASSIFIED,
        at=publication.at,
        feedback=value,
        message=state.inputs.message.value,
        requests=min(max(state.distinct_requests, 1), MOST_REQUESTS),
        decided=outcome is not None,
    )


def copied_from(state: ArticleState, publication: Publication) -> str | None:
    return None if state.original == publication.domain else state.original


def may_choose(own: int, all_articles: int) -> bool:
    """Whether another page from a submitter may count, given that `own` of theirs already do.

    One reader can start a source's record, but cannot tilt one that others have built.
    """
    others = max(0, all_articles - own)
    return own < max(_FEWEST_CHOICES, _MOST_CHOICES - others / _OTHERS_A_CHOICE)


def added(totals: TopicTotals, article: Contribution) -> TopicTotals:
    """The totals with the article added.

    `recent` always holds the newest articles, without gaps. Removals can leave it short. An article
    older than its last entry then stays out, since unlisted articles may lie between them.
    """
    entry = Recent(article.at.timestamp(), article.article_id, article.feedback)
    recent = totals.recent
    if len(recent) == totals.articles or (recent and entry[:2] >= recent[-1][:2]):
        recent = tuple(sorted((*recent, entry), reverse=True)[:RECENT])
    return replace(_summed(totals, article, 1), recent=recent)


def removed(totals: TopicTotals, article: Contribution) -> TopicTotals:
    recent = tuple(entry for entry in totals.recent if entry.article_id != article.article_id)
    return replace(_summed(totals, article, -1), recent=recent)


def is_short(totals: TopicTotals) -> bool:
    """Whether `recent` has to be read afresh from the source's articles."""
    return len(totals.recent) < min(totals.articles, RECENT)


def _summed(totals: TopicTotals, article: Contribution, sign: int) -> TopicTotals:
    return TopicTotals(
        articles=totals.articles + sign,
        decided=totals.decided + sign * article.decided,
        decided_sum=totals.decided_sum + sign * article.decided * round(article.feedback),
        messages=totals.messages + sign * (article.message is not None),
        message_sum=totals.message_sum + sign * (article.message or 0),
        requests=totals.requests + sign * article.requests,
        requested_feedback=totals.requested_feedback + sign * article.requests * article.feedback,
    )
