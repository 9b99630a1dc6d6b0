"""The ways in which one domain can resemble another, the most telling first.

A wrong accusation harms a real outlet, so the shorter or commoner a name, the less counts as
imitating it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, groupby
from typing import Self

from rapidfuzz import process
from rapidfuzz.distance import OSA

from core.ratings import Imitation, Resemblance
from trust.lookalikes.letters import as_read, outline
from trust.lookalikes.words import CLOSED_ENDINGS, COMMON, OPEN_COUNTRIES, OUTLETS, PADDING

_CLEARED_FROM = 0.5
_INITIALS = (2, 3, 4)
_SHORTEST = 3
_DISTINCT = 5
"""Shorter names are initials and call signs, which strangers share."""
_TYPO = 7
"""In a shorter name, changing one letter usually gives another real word."""
_LONG = 10
"""Two sites do not choose the same name of this length by chance."""

_CALL_SIGN = re.compile(r"[kw][a-z]{2,3}(?:news|tv|radio|fm|am)?\d*")
# A year is padding. Other numbers are not: local stations add their channel's to a name.
_PADDED = re.compile(f"(?:{'|'.join(sorted(PADDING))}|20[0-9][0-9]){{0,4}}")
_GENERIC = re.compile(f"(?:{'|'.join(sorted(COMMON))}){{1,3}}")
_OLD_ENDINGS = ("com", "net", "org")
_MISTAKEN_FOR_COM = ("co", "cm", "om")


def is_cleared(rating: float | None) -> bool:
    """Whether a site is rated well enough that it is never reported as a look-alike."""
    return rating is not None and rating >= _CLEARED_FROM


@dataclass(frozen=True, slots=True)
class _Site:
    domain: str
    written: str
    """The owner's label as it reads, with its hyphens."""
    name: str
    ending: str

    @classmethod
    def of(cls, domain: str) -> Self:
        label, _, ending = domain.partition(".")
        written = as_read(label)
        return cls(domain, written, written.replace("-", ""), ending)

    @property
    def is_disguised(self) -> bool:
        return self.domain.startswith("xn--")

    @property
    def is_distinct(self) -> bool:
        """Whether a stranger is unlikely to have come by this name honestly."""
        if self.domain in OUTLETS:
            word = self.name.removeprefix("the")
            common = self.name in COMMON or (word in COMMON and len(word) < _TYPO)
            return len(self.name) >= _SHORTEST and not common
        return len(self.name) >= _DISTINCT and not _GENERIC.fullmatch(self.name)

    @property
    def is_unmistakable(self) -> bool:
        """Whether the name means this site whatever stands beside it."""
        return self.is_distinct and len(self.name) >= (_TYPO if self.domain in OUTLETS else _LONG)

    @property
    def is_national(self) -> bool:
        country = self.ending.rpartition(".")[2]
        return len(country) == 2 and country not in OPEN_COUNTRIES

    @property
    def is_official(self) -> bool:
        *_, kind, last = ["", *self.ending.split(".")]
        return (kind if len(last) == 2 else last) in CLOSED_ENDINGS

    def may_pass_for(self, other: Self) -> bool:
        """False for a site under another country's ending: that is an edition or a namesake."""
        return self.ending == other.ending or not self.is_national


class Lookalikes:
    """Compares domains with the trusted ones and with the built-in outlets."""

    def __init__(self, trusted: Iterable[str]) -> None:
        self._trusted = OUTLETS | frozenset(trusted)
        self._by_name: dict[str, list[_Site]] = defaultdict(list)
        self._by_outline: dict[str, list[_Site]] = defaultdict(list)
        for site in map(_Site.of, sorted(self._trusted)):
            if not _is_address(site.domain):
                self._by_name[site.name].append(site)
                self._by_outline[outline(site.name)].append(site)
        self._long_names = [name for name in self._by_name if len(name) >= _DISTINCT]

    def imitated(self, domain: str, host: str | None = None) -> Imitation | None:
        """The site that a registrable ASCII domain, or its full host name, passes for."""
        site = _Site.of(domain)
        if domain in self._trusted or _is_address(domain) or site.is_official:
            return None
        for how, found in (
            (Resemblance.CONFUSABLE, self._confused(site)),
            (Resemblance.SUBDOMAIN, self._in_front(site, host or domain)),
            (Resemblance.OTHER_ENDING, self._ended_otherwise(site)),
            (Resemblance.TYPO, self._mistyped(site)),
            (Resemblance.ADDED_WORD, self._padded(site)),
        ):
            if targets := list(found):
                return Imitation(min(targets, key=lambda each: _remoteness(site, each)).domain, how)
        return None

    def _named(self, name: str) -> list[_Site]:
        return self._by_name.get(name, [])

    def _confused(self, site: _Site) -> Iterator[_Site]:
        for target in self._by_outline.get(outline(site.name), []):
            if site.is_disguised:
                if site.may_pass_for(target) or target.is_distinct:
                    yield target
            elif site.name != target.name and target.is_distinct and site.may_pass_for(target):
                yield target

    def _in_front(self, site: _Site, host: str) -> Iterator[_Site]:
        labels = [as_read(label) for label in host.removesuffix(site.domain).split(".")[:-1]]
        for place, label in enumerate(labels):
            following = "-".join([*labels[place + 1 :], site.written, ""])
            for target in self._named(label.replace("-", "")):
                whole = following.startswith(target.ending.replace(".", "-") + "-")
                # Sites name their sections with short words: climate.herald.example.
                if whole or target.is_unmistakable:
                    yield target

    def _ended_otherwise(self, site: _Site) -> Iterator[_Site]:
        return (target for target in self._named(site.name) if _borrows_name(site, target))

    def _mistyped(self, site: _Site) -> Iterator[_Site]:
        near = process.extract(
            site.name, self._long_names, scorer=OSA.distance, score_cutoff=2, limit=None
        )
        for name, _, _ in near:
            for target in self._named(name):
                if site.may_pass_for(target) and _is_slip(site, target):
                    yield target

    def _padded(self, site: _Site) -> Iterator[_Site]:
        for start, end in combinations(range(len(site.name) + 1), 2):
            before, name, after = site.name[:start], site.name[start:end], site.name[end:]
            for target in self._named(name) if before or after else ():
                if site.may_pass_for(target) and _pads(site, target, before, after):
                    yield target


def _borrows_name(site: _Site, target: _Site) -> bool:
    if site.ending == target.ending or site.is_national:
        return False
    if site.ending.startswith(f"{target.ending}."):
        return True
    if site.ending in _MISTAKEN_FOR_COM and len(site.name) >= _DISTINCT:
        return True
    # A short name under .com is often older than its namesake in some country.
    if site.ending in _OLD_ENDINGS and target.is_national and len(site.name) < _TYPO:
        return False
    return target.is_distinct


def _is_slip(site: _Site, target: _Site) -> bool:
    """Whether two names, at most two edits apart, look like a typo rather than two outlets."""
    typed, meant = site.name, target.name
    if typed == meant:
        return target.is_distinct and site.written != target.written
    if _are_neighbours(typed, meant):
        return False
    one_edit = OSA.distance(typed, meant) == 1
    same_letters = sorted(typed) == sorted(meant) or _undoubled(typed) == _undoubled(meant)
    if len(meant) >= (_LONG if meant in COMMON else _TYPO):
        return one_edit or same_letters
    return one_edit and same_letters and (target.is_distinct or len(meant) >= _TYPO)


def _are_neighbours(typed: str, meant: str) -> bool:
    """Local outlets differ by a channel's number, a call sign, or initials before common words."""
    if typed in COMMON or _without_digits(typed) == _without_digits(meant):
        return True
    if _CALL_SIGN.fullmatch(typed) and _CALL_SIGN.fullmatch(meant):
        return True
    if len(typed) != len(meant) or meant.startswith("the"):
        return False
    return any(typed[cut:] == meant[cut:] and _GENERIC.fullmatch(typed[cut:]) for cut in _INITIALS)


def _pads(site: _Site, target: _Site, before: str, after: str) -> bool:
    if target.is_unmistakable and f"-{target.written}-" in f"-{site.written}-":
        return True
    return target.is_distinct and all(map(_PADDED.fullmatch, (before, after)))


def _undoubled(name: str) -> str:
    return "".join(letter for letter, _ in groupby(name))


def _without_digits(name: str) -> str:
    return "".join(letter for letter in name if not letter.isdigit())


def _is_address(domain: str) -> bool:
    return domain.startswith("[") or domain.rpartition(".")[2].isdigit()


def _remoteness(site: _Site, target: _Site) -> tuple[int, bool, int]:
    return (
        OSA.distance(site.name, target.name),
        target.domain not in OUTLETS,
        OSA.distance(site.ending, target.ending),
    )
