"""The columns of a file of articles, and how a row's cells become a submission."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime

from core.errors import Refusal, invalid
from core.submissions import Link, Submission
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, accepted
from ingest.articles.labels import ASKS_IF_FAKE, ASKS_IF_REAL, VERDICTS
from ingest.tables import Field
from ingest.text.dates import DateOrder, parse_date
from ingest.text.error_values import quoted
from ingest.urls import parse_domain, parse_link, unwrapped

_TEXT = (
    *("full_text", "article_text", "article_body", "article_content", "body_text", "main_text"),
    *("news_text", "text_content", "content", "body", "article", "story", "news"),
    *("berita", "isi_berita", "isi", "teks", "narasi", "statement", "claim"),
)
_PUBLISHED = (
    *("published_at", "published_on", "published_date", "publish_date", "publication_date"),
    *("date_published", "pub_date", "date", "datetime", "timestamp", "tanggal"),
)
_SOURCE = (
    *("domain", "source_domain", "site", "site_url", "website"),
    *("publisher", "outlet", "sumber"),
)
_LABEL = ("labels", *ASKS_IF_FAKE, *ASKS_IF_REAL, "tagging", *VERDICTS, "class", "target")

FIELDS = (
    Field("text", _TEXT, required=True, joiner="\n\n"),
    Field("title", ("headline", "article_title", "news_title", "heading", "judul")),
    Field("author", ("authors", "author_name", "byline", "writer", "penulis")),
    Field("published", _PUBLISHED),
    Field("url", ("link", "article_url", "news_url", "permalink", "source_url", "tautan")),
    Field("source", _SOURCE),
    Field("label", _LABEL),
)

# What databases, R, pandas and spreadsheets write where there is nothing.
_NOTHING = {"na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", "\\n", "-", "—", "[]"}


def filled(cells: Mapping[str, str]) -> dict[str, str]:
    return {name: cell for name, cell in cells.items() if cell[:5].lower() not in _NOTHING}


def submission(cells: Mapping[str, str], date_order: DateOrder | None) -> Submission:
    text = accepted(cells.get("text"), "text", MAX_TEXT)
    if text is None:
        raise invalid("The row has no text. Fill it in, or delete the row.", "text")
    link = _link(cells.get("url"))
    return Submission(
        text=text,
        title=accepted(cells.get("title"), "title", MAX_TITLE),
        author=accepted(_shortened(cells.get("author", "")), "author", MAX_NAME),
        published_at=_published(cells.get("published"), date_order),
        link=link,
        domain=_domain(cells.get("source"), link),
    )


def _shortened(authors: str) -> str:
    """Cut a long byline with an ellipsis. Scrapers can mistake a whole biography for names."""
    if len(authors) <= MAX_NAME:
        return authors
    kept = authors[: MAX_NAME - 1]
    return (kept.rpartition(",")[0] or kept) + "…"


def _link(url: str | None) -> Link | None:
    with _optional("url"):
        return unwrapped(parse_link(url)) if url else None


def _published(date: str | None, order: DateOrder | None) -> datetime | None:
    with _optional("published"):
        return parse_date(date, order) if date else None


def _domain(source: str | None, link: Link | None) -> str | None:
    """If the source is a name, such as "The Herald", take its domain from the row's URL."""
    with _optional("source"):
        try:
            if source:
                return parse_domain(source, f"source {quoted(source)}")
        except Refusal:
            if link is None:
                raise
    return link.domain if link else None


@contextmanager
def _optional(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        mend = f"To leave the whole column out, add --column {name}="
        raise Refusal(refusal.code, f"{refusal.message} {mend}", name) from None
