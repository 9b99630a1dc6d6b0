"""The one guarded way out to addresses that users give."""

from ingest.fetching.downloads import downloaded
from ingest.fetching.fetcher import Fetcher, Reply

__all__ = ["Fetcher", "Reply", "downloaded"]
