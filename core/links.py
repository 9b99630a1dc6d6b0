"""The links in a text, and what is known of where they lead."""

from collections.abc import Iterator
from dataclasses import dataclass

from core.evidence import FactCheckMatch, Match, MatchKind, Stance
from core.submissions import POINTER_WORDS
from core.verdicts import Basis, Label

BRIEF_WORDS = 8
"""With at most so many telling words, a message is judged by its links."""
MESSAGE_WORDS = 50
"""With more, a text only cites its links, and nothing that is known of them is said."""

_CHECKED = (Basis.REVIEW, Basis.FACT_CHECK)


@dataclass(frozen=True, slots=True)
class Finding:
    """The verdict of the page at a link, or of another message that passed the link on."""

    label: Label
    basis: Basis
    score: float
    quote: str
    check_id: str | None = None
    """The fact-check or review behind the verdict."""
    message_words: int | None = None
    """The other message's telling words. None if this is the verdict of the page itself."""

    @property
    def is_checked(self) -> bool:
        return self.basis in _CHECKED

    @property
    def is_of_the_page(self) -> bool:
        """A message that only points at a page was judged for that page."""
        return (self.message_words or 0) <= POINTER_WORDS


@dataclass(frozen=True, slots=True)
class LinkedPage:
    url: str
    address: str
    domain: str
    article_id: str | None = None
    finding: Finding | None = None
    rating: float | None = None
    """Of its site, as are the fields below."""
    satire: bool = False
    trusted: bool = False
    discredited: bool = False
    """Whether people found its articles fake, so that its trust is low."""
    imitates: str | None = None


@dataclass(frozen=True, slots=True)
class LinkedPages:
    pages: tuple[LinkedPage, ...] = ()
    words: int = 0
    """How many telling words the text has beside its links."""
    warns: bool = False

    @property
    def is_bare(self) -> bool:
        """Whether the text says nothing but "look at this"."""
        return bool(self.pages) and not (self.words or self.warns)

    @property
    def passes_on(self) -> bool:
        """Whether the text is a few words that pass its links on."""
        return bool(self.pages) and self.words <= BRIEF_WORDS and not self.warns

    @property
    def finding(self) -> Finding | None:
        """The one that bears on the text's own verdict. Only a bare link borrows a good one."""
        found = [p.finding for p in self.pages if p.finding and p.finding.is_of_the_page]
        worst = min(found, key=lambda each: (each.score, not each.is_checked), default=None)
        if worst and self.passes_on and worst.label is Label.FAKE:
            return worst
        return worst if self.is_bare and len(found) == len(self.pages) else None

    def checks(self) -> Iterator[FactCheckMatch]:
        """The checks that a reader of this text should be shown."""
        for page in self.pages:
            found = page.finding
            if (
                found
                and found.check_id
                and (found.label is not Label.REAL or self.finding is found)
            ):
                yield FactCheckMatch(found.check_id, self._match(page), found.label)

    def _match(self, page: LinkedPage) -> Match:
        kind, stance = MatchKind.RELATED, Stance.CONTRADICTS if self.warns else Stance.NEUTRAL
        if page.finding is self.finding:
            kind, stance = MatchKind.COPY if self.is_bare else MatchKind.SAME_CLAIM, Stance.AGREES
        return Match(kind, 0, not self.is_bare, 0, 0, 1.0, True, stance, page.url)
