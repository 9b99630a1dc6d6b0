"""Extracts the article from a fetched page, or says why the page has none."""

from ingest.pages.reader import read_page

__all__ = ["read_page"]
