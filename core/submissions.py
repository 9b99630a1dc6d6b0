"""An article as it comes in, from a caller or from a file."""

from dataclasses import dataclass, field
from datetime import datetime

from core.analysis import Analysis, Embedding
from core.votes import Choice

POINTER_WORDS = 3
"""With at most so many telling words, a message makes no claim apart from its link."""


@dataclass(frozen=True, slots=True)
class Link:
    url: str
    """As it is shown: absolute, http or https."""
    key: str
    """The canonical form, equal for every spelling of one URL."""
    domain: str
    """The registrable domain, in lower-case ASCII."""
    address: str
    """Equal for all the URLs of one page, such as its mobile version and wrappers around it.

    It changes as more of those become known, so no id is made from it.
    """


@dataclass(frozen=True, slots=True)
class Fetch:
    """What is known of an article because the server fetched it."""

    aliases: tuple[Link, ...]
    """Other addresses that lead to it."""
    ad_slots: int
    submitter: str | None
    """A pseudonym of whoever chose the page. None if they are trusted, as a reviewer is."""
    capped: bool = False


@dataclass(frozen=True, slots=True)
class Submission:
    text: str
    title: str | None = None
    author: str | None = None
    published_at: datetime | None = None
    link: Link | None = None
    domain: str | None = None
    """The source that published it. If this is None, `link` is unverified."""
    fetch: Fetch | None = None
    named_by: str | None = None
    """The fact-check whose claim this is, and which says that it was made at `link`."""
    is_uncounted: bool = False
    """Whether it is kept out of its source's record."""


@dataclass(frozen=True, slots=True)
class Linking:
    """The links in a text, and how it speaks of them."""

    links: tuple[Link, ...] = ()
    words: int = 0
    """How many telling words the text has beside them."""
    warns: bool = False


@dataclass(frozen=True, slots=True)
class Analysed:
    id: str
    submission: Submission
    analysis: Analysis
    embedding: Embedding
    shingles: tuple[str, ...]
    linking: Linking = Linking()


@dataclass(frozen=True, slots=True)
class ArticleRow:
    line: int
    submission: Submission
    label: Choice | None


@dataclass(frozen=True, slots=True)
class BadRow:
    line: int
    problem: str
    ends_the_file: bool = field(default=False, compare=False)
    """Whether nothing after it could be read."""
