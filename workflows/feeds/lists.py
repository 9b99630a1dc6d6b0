"""Reading a list that replaces the one before it, and telling when it has been cut off."""

from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass, field, replace
from datetime import timedelta
from itertools import islice
from typing import Generic, TypeVar

from core.clock import now
from core.errors import ErrorCode, Refusal
from core.feeds import Feed, FeedCounts
from core.submissions import BadRow
from workflows.feeds.downloading import Download
from workflows.runtime.services import Services

T = TypeVar("T")

_AT_ONCE = 500
_FEWEST_MISSED = 20
_BELIEVED_AFTER = timedelta(days=3)
_KEPT = "Nothing was withdrawn."


@dataclass(slots=True)
class Reading(Generic[T]):
    feed: Feed
    download: Download
    counts: FeedCounts = field(default_factory=FeedCounts)
    last_bad: BadRow | None = None
    """Set if the last row that was read is bad."""

    async def batches(
        self, services: Services, rows: Iterator[T | BadRow]
    ) -> AsyncIterator[list[T]]:
        # A last line that is cut short can read as another rating.
        if self.feed.ends_in_a_line and not self._ends_in(b"\n\r]}"):
            raise Refusal(
                ErrorCode.FETCH_FAILED,
                f"The download ends in the middle of a line, unlike the last. {_KEPT} If the "
                "list now always ends so, remove it and add it again.",
            )
        while batch := await services.analysis.run(lambda: list(islice(rows, _AT_ONCE))):
            self.last_bad = batch[-1] if isinstance(batch[-1], BadRow) else None
            good = [row for row in batch if not isinstance(row, BadRow)]
            self.counts.bad += len(batch) - len(good)
            yield good

    def doubted(self, missing: int) -> Feed | None:
        """The feed with its error, if what is missing may only be missing from this download."""
        feed, counts = self.feed, self.counts
        if not counts.listed:
            return replace(feed, error=f"The download holds nothing that can be used. {_KEPT}")
        if self.last_bad and (self.last_bad.ends_the_file or (missing and self._has_more_bad)):
            where = f"The download breaks off at line {self.last_bad.line:,}"
            return replace(feed, error=f"{where}: {self.last_bad.problem} {_KEPT}")
        since = feed.shrunk_at or now()
        if missing >= max(counts.listed, _FEWEST_MISSED) and now() - since < _BELIEVED_AFTER:
            error = (
                f"{missing:,} entries are missing, which is most of the list. {_KEPT} They will be "
                f"if it stays so for {_BELIEVED_AFTER.days} days."
            )
            return replace(feed, error=error, shrunk_at=since)
        return None

    def finished(self) -> Feed:
        whole = self._ends_in(b"\n") and not self._is_packed
        done = replace(self.feed, counts=self.counts, ends_in_a_line=whole, shrunk_at=None)
        return self.download.noted_in(done)

    @property
    def _has_more_bad(self) -> bool:
        return self.counts.bad > (self.feed.counts.bad if self.feed.counts else 0)

    @property
    def _is_packed(self) -> bool:
        return self.download.opening().startswith((b"\x1f\x8b", b"PK"))

    def _ends_in(self, endings: bytes) -> bool:
        with self.download.path.open("rb") as file:
            file.seek(max(0, self.download.size - 1))
            return file.read(1) in endings
