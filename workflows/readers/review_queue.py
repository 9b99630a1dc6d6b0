"""The review queue. Priority is roughly how many readings a review would bear on."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from core.paging import page_size
from core.platforms import PLATFORMS
from core.review_queue import QueueItem, QueueKind
from core.users import Caller, Role
from graph.readers import review_queue
from graph.runtime.store import Store

# Someone may be coming to harm, so these come before all else.
_REPORT_PRIORITY = 1_000_000
_LOOK_ALIKE_BONUS = 20
_DISPUTE_BONUS = 20
# Deciding a match takes less than a review, so it comes before the same article's review.
_MATCH_BONUS = 1
# Many of the most requested articles may fall into one group.
_GROUP_ROOM = 20
# An author's rating moves a score much less than a site's.
_AUTHOR_WORTH = 0.25


async def queue(
    store: Store, caller: Caller, kinds: Sequence[QueueKind] | None, first: int, with_new: bool
) -> list[QueueItem]:
    caller.require(Role.REVIEWER)
    most = page_size(first)
    readers: dict[QueueKind, Callable[[Store, int], Awaitable[list[QueueItem]]]] = {
        QueueKind.SOURCE: _sources,
        QueueKind.AUTHOR: _authors,
        QueueKind.ARTICLE: partial(_articles, with_new=with_new),
        QueueKind.REPORT: _reports,
        QueueKind.MATCH: _matches,
        QueueKind.CHECKER: _checkers,
    }
    items = [
        item
        for kind, read in readers.items()
        if kinds is None or kind in kinds
        for item in await read(store, most)
    ]
    return sorted(items, key=lambda item: -item.priority)[:most]


async def _sources(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.SOURCE,
            domain,
            articles + _LOOK_ALIKE_BONUS * imitates,
            f"Unrated {'look-alike' if imitates else 'site'}, {_counted(articles, 'article')}.",
        )
        for domain, articles, imitates in await review_queue.unrated_sources(store, PLATFORMS, most)
    ]


async def _checkers(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.CHECKER,
            domain,
            matched + checks / (checks + 1),
            f"Unapproved publisher of {_counted(checks, 'fact-check')}, "
            f"matched by {_counted(matched, 'article')}.",
        )
        for domain, checks, matched in await review_queue.unapproved_checkers(store, most)
    ]


async def _authors(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.AUTHOR,
            id_,
            _AUTHOR_WORTH * n,
            f"Unrated author, {_counted(n, 'article')}.",
        )
        for id_, n in await review_queue.unrated_authors(store, most)
    ]


async def _reports(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.REPORT,
            id_,
            _REPORT_PRIORITY,
            f"It may expose private details, {_counted(n, 'report')}.",
            reports=tuple(reasons),
        )
        for id_, n, reasons in await review_queue.reported_articles(store, most)
    ]


async def _articles(store: Store, most: int, with_new: bool) -> list[QueueItem]:
    """A group is one article and those that match it directly, so groups do not chain."""
    found = await review_queue.undecided_articles(store, _GROUP_ROOM * most, 2 * most * with_new)
    found.sort(
        key=lambda a: (-a.requests, -sum(a.rewordings.values()), -a.arrival * with_new, a.id)
    )
    # A disputed article keeps a place of its own, even if it is in another's group.
    disputed = {each.id for each in found if each.disputed}
    items, grouped = [], set[str]()
    for article in (each for each in found if each.id not in grouped):
        others = {id_: n for id_, n in article.rewordings.items() if id_ not in grouped}
        requests = article.requests + sum(others.values())
        if requests < review_queue.MUCH_REQUESTED and not (article.disputed or with_new):
            continue
        grouped |= {article.id, *(others.keys() - disputed)}
        wordings = f" in {len(others) + 1:,} wordings" if others else ""
        is_new = requests < review_queue.MUCH_REQUESTED
        state = "Disputed" if article.disputed else "New" if is_new else "Undecided"
        items.append(
            QueueItem(
                QueueKind.ARTICLE,
                article.id,
                requests + _DISPUTE_BONUS * article.disputed,
                f"{state}, {_counted(requests, 'distinct request')}{wordings}.",
                requests,
                tuple(sorted(others, key=lambda id_: (-others[id_], id_))),
            )
        )
    return items


async def _matches(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.MATCH,
            id_,
            requests + _MATCH_BONUS,
            f"It may repeat a checked claim, {_counted(requests, 'distinct request')}.",
            requests,
            match=match,
        )
        for id_, requests, match in await review_queue.unsure_matches(store, most)
    ]


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
