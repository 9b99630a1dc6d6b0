"""Keeping repeats out, so that nothing is tested after it was learned."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

T = TypeVar("T")


def without_repeats(
    texts: Iterable[T], opening: Callable[[T], Hashable], label: Callable[[T], Hashable]
) -> list[T]:
    """The first of those that open alike; none of them if their labels clash."""
    alike = defaultdict(list)
    for each in texts:
        alike[opening(each)].append(each)
    return [group[0] for group in alike.values() if len(set(map(label, group))) == 1]
