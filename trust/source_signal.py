"""The source signal, from a source's checks and its trust without the article being judged."""

from collections.abc import Mapping

from core.method import Method
from core.platforms import PLATFORMS
from core.ratings import CheckKind, CheckResult, Inspection
from core.sources import Contribution, TopicTotals, Trust
from core.verdict_inputs import SourceSignal
from trust.source_checks import checks
from trust.sources import confirmed_trust, score_source
from trust.topic_totals import removed

# Neither is fitted, for lack of data. A look-alike may be chance, so alone it is not "fake".
_LOOK_ALIKE_AT_MOST = -0.3
_AUTHOR_SHARE = 0.15


def source_signal_of(
    record: Mapping[str, TopicTotals],
    own: Contribution | None,
    inspection: Inspection,
    method: Method,
) -> SourceSignal:
    """`record` is the source's totals by topic, and `own` is this article's share of them."""
    others = {**record, own.topic: removed(record[own.topic], own)} if own else record
    trust = score_source(inspection.domain, others, method, inspection.rating).trust
    value = _signal(trust.score if trust else None, inspection)
    confirmed = _signal(confirmed_trust(others, method, inspection.rating), inspection)
    notes = tuple(
        check.explanation
        for check in checks(inspection, method)
        if check.result is not CheckResult.UNKNOWN
        and (check.kind is not CheckKind.LOOK_ALIKE or check.result is CheckResult.FAILED)
    )
    why = _explanation(inspection, trust)
    if inspection.imitation:
        why += " Its look-alike name counts against it."
    return SourceSignal(inspection.domain, value, why, notes, inspection.satire, confirmed)


def _signal(trust: float | None, inspection: Inspection) -> float | None:
    value = None if trust is None else 2 * trust - 1
    if inspection.author_rating is not None:
        value = max(-1, min(1, (value or 0) + _AUTHOR_SHARE * (2 * inspection.author_rating - 1)))
    if inspection.imitation:
        value = min(value or 0, _LOOK_ALIKE_AT_MOST)
    if inspection.satire:
        value = min(value or 0, 0.0)
    return value


def _explanation(inspection: Inspection, trust: Trust | None) -> str:
    site = inspection.domain
    if trust is None and site in PLATFORMS:
        return f"Anyone can post on {site}, so it has no record of its own."
    if trust is None:
        return f"Its source, {site}, has no rating and no other articles here."
    grounds = [] if inspection.rating is None else ["its rating"]
    if count := trust.article_count:
        articles = f"{count:,} other article{'s' if count > 1 else ''}"
        grounds.append(f"{articles}, of which people decided {trust.decided_count:,}")
    return f"Its source, {site}, has a trust of {trust.score:.2f}, from {' and '.join(grounds)}."
