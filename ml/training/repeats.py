"""Removes repeated texts, so that a model is never tested on what it learned from."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

T = TypeVar("T")


def without_repeats(
    texts: Iterable[T], opening: Callable[[T], Hashable], label: Callable[[T], Hashable]
) -> list[T]:
    """Keep the first of the texts that begin alike, or none of them if their labels differ."""
    alike = defaultdict(list)
    for each in texts:
        alike[opening(each)].append(each)
    return [group[0] for group in alike.values() if len(set(map(label, group))) == 1]
