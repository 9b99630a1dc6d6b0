"""The article on a fetched page, or the reason why the page has none."""

from ingest.pages.reader import read_page

__all__ = ["read_page"]
