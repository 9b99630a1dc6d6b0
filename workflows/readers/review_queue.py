"""The review queue. Priority is roughly how many readings a review would bear on."""

from collections.abc import Sequence

from core.paging import page_size
from core.review_queue import QueueItem, QueueKind
from core.users import Caller, Role
from graph.readers import review_queue
from graph.runtime.store import Store
from trust.platforms import PLATFORMS

_LOOK_ALIKE_BONUS = 20
_DISPUTE_BONUS = 20
# An author's rating moves a score much less than a site's.
_AUTHOR_WORTH = 0.25


async def queue(
    store: Store, caller: Caller, kinds: Sequence[QueueKind] | None, first: int
) -> list[QueueItem]:
    caller.require(Role.REVIEWER)
    most = page_size(first)
    readers = {QueueKind.SOURCE: _sources, QueueKind.AUTHOR: _authors, QueueKind.ARTICLE: _articles}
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


async def _articles(store: Store, most: int) -> list[QueueItem]:
    return [
        QueueItem(
            QueueKind.ARTICLE,
            id_,
            readers + _DISPUTE_BONUS * disputed,
            f"{'Disputed' if disputed else 'Undecided'}, {_counted(readers, 'distinct request')}.",
        )
        for id_, readers, disputed in await review_queue.undecided_articles(store, most)
    ]


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
