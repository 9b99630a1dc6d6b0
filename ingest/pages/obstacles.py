"""Refuses a page that is not an article, such as a paywall, an error page or a home page."""

import re
from collections.abc import Sequence

from core.errors import Refusal
from core.submissions import Link
from ingest.fetching.failures import failed
from ingest.pages.body import Body
from ingest.pages.metadata import Metadata
from ingest.pages.notices import Notice, notice_in, notice_titled

_HOME = re.compile(r"[^/?]+(?:/(?:index|default|home)(?:\.\w+)?)?")
_SEARCHED = 300
# Lengths are in bytes of UTF-8, which allows for scripts that say more with each character.
_SENTENCE = 60
_BLURB = 300
_TEASER = 700
_SHORT = 2_000
_LONGEST_NOTICE = 10_000
_FEWEST_TEASERS = 3


def unreadable(cause: str) -> Refusal:
    return failed(f"{cause}. Give the address of the article itself, or paste the text.")


def check_page(about: Metadata, link: Link) -> None:
    if _HOME.fullmatch(link.key) and not (about.is_article and about.published_at):
        raise unreadable("The address leads to a home page, not to an article")


def check_article(body: Body, about: Metadata, shown: Sequence[str]) -> None:
    """`shown` is all the text of the page, with what stands around the body."""
    length = _length(body.paragraphs)
    if length < _LONGEST_NOTICE and (notice := _notice(body, about, length)):
        raise unreadable(notice.value)
    prose = _length([line for line in body.paragraphs if line not in body.blurbs])
    if body.teasers >= _FEWEST_TEASERS and prose < (_SENTENCE if body.is_marked else _BLURB):
        raise unreadable("The page is a home or section page that lists articles")
    if length < _SENTENCE:
        notice = next(filter(None, map(notice_in, shown[:_SEARCHED])), None)
        raise unreadable(notice.value if notice else "No article was found on the page")


def _notice(body: Body, about: Metadata, length: int) -> Notice | None:
    said = [(notice, line) for line in body.paragraphs if (notice := notice_in(line))]
    titled = notice_titled(about.title or "")
    # Blog themes mark their page for a missing post as an article too.
    is_marked = about.is_article if titled is Notice.MISSING else body.is_marked
    if titled and length < _SHORT and (said or length < _BLURB or not is_marked):
        return titled
    breaks_off = "".join(body.paragraphs[-1:]).endswith(("…", "...", "…]", "...]"))
    if (body.is_walled or about.is_restricted) and length < (_SHORT if breaks_off else _TEASER):
        return Notice.PAYWALL
    if said and _length([line for _, line in said]) * (2 if body.is_marked else 4) >= length:
        return said[0][0]
    return None


def _length(paragraphs: Sequence[str]) -> int:
    return sum(len(paragraph.encode()) for paragraph in paragraphs)
