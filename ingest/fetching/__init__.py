"""Fetches the URLs that users give, and keeps those requests away from private addresses."""

from ingest.fetching.downloads import downloaded
from ingest.fetching.fetcher import Fetcher, Reply

__all__ = ["Fetcher", "Reply", "downloaded"]
