"""What a caller sends to be judged: a text, a link or a picture of a text."""

from dataclasses import dataclass, replace
from datetime import datetime

from core.clock import in_utc
from core.errors import invalid
from core.submissions import Link, Submission
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, MAX_URL, accepted
from core.users import Caller, Role
from ingest.urls import lone_link, parse_link, unwrapped
from workflows.articles.pictures import read_picture
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services


@dataclass(frozen=True, slots=True)
class Draft:
    """What a caller sent, not yet checked."""

    title: str | None = None
    text: str | None = None
    url: str | None = None
    author: str | None = None
    published_at: datetime | None = None
    refresh: bool = False
    image: str | bytes | None = None
    """As base64, or the bytes of a file."""


@dataclass(frozen=True, slots=True)
class Asked:
    subject: Submission | Link
    """Just the link, if there is no text."""
    chosen_by: str | None
    """Who picked its pages, or None if they are trusted to pick."""
    may_be_misread: bool = False


async def accept(services: Services, caller: Caller, draft: Draft) -> Asked:
    """Count the draft against the caller's rate limit, read its picture, and validate it."""
    key, usual = caller.api_key, services.settings.requests_per_minute
    raised = key.requests_per_minute if key and key.requests_per_minute > usual else None
    await services.rate_limits.spend(Action.SUBMIT, caller.key, raised)
    vouched = caller.has(Role.REVIEWER)
    chosen_by = None if vouched else caller.key
    if draft.image is None:
        return Asked(_checked(draft, vouched), chosen_by)
    if accepted(draft.text, "text", MAX_TEXT):
        raise invalid("Send either `text` or `image`, and not both.", "image")
    text, is_sure = await read_picture(services, draft.image)
    return Asked(_checked(replace(draft, text=text), vouched), chosen_by, not is_sure)


def _checked(draft: Draft, vouched: bool) -> Submission | Link:
    """A source needs `vouched`."""
    title = accepted(draft.title, "title", MAX_TITLE)
    text = accepted(draft.text, "text", MAX_TEXT)
    url = accepted(draft.url, "url", MAX_URL)
    link = parse_link(url) if url else None
    if text and draft.image is None and (pasted := lone_link(text)):
        return link or pasted
    if link and not text:
        return link
    if not (text := text or title):
        raise invalid("There is nothing to check. Send the article's `text` or its `url`.", "text")
    link = link and unwrapped(link)
    return Submission(
        text=text,
        title=title,
        author=accepted(draft.author, "author", MAX_NAME),
        published_at=in_utc(draft.published_at, "publishedAt"),
        link=link,
        domain=link.domain if link and vouched else None,
    )
