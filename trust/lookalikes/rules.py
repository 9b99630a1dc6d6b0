"""The ways in which one domain can resemble another, the most telling first.

A wrong accusation harms a real outlet, so the shorter or commoner a name, the less counts as
imitating it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Self

from rapidfuzz import process
from rapidfuzz.distance import OSA

from core.ratings import Imitation, Resemblance
from trust.lookalikes.letters import as_read, outline
from trust.lookalikes.words import CLOSED_ENDINGS, COMMON, OPEN_COUNTRIES, OUTLETS, PADDING

_DISTINCT = 5
"""Shorter names are initials and call signs, which strangers share."""
_TYPO = 7
"""One letter away from a shorter name there is usually another word."""
_LONG = 10
"""From this length a name is not come by twice by chance."""

_CALL_SIGN = re.compile(r"[kw][a-z]{2,3}(?:news|tv|radio|fm|am)?\d*")
_PADDED = re.compile(f"(?:{'|'.join(sorted(PADDING))}|\\d){{0,4}}")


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
        return self.name not in COMMON and (len(self.name) >= _DISTINCT or self.domain in OUTLETS)

    @property
    def is_national(self) -> bool:
        country = self.ending.rpartition(".")[2]
        return len(country) == 2 and country not in OPEN_COUNTRIES

    @property
    def is_official(self) -> bool:
        *_, kind, last = ["", *self.ending.split(".")]
        return (kind if len(last) == 2 else last) in CLOSED_ENDINGS

    def may_pass_for(self, other: Self) -> bool:
        """Under another country's ending, a like name is an edition or a namesake."""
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
        self._long_names = [name for name in self._by_name if len(name) >= _TYPO]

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
                if whole or (target.is_distinct and _is_unmistakable(target)):
                    yield target

    def _ended_otherwise(self, site: _Site) -> Iterator[_Site]:
        for target in self._named(site.name):
            if site.ending == target.ending:
                continue
            extended = site.ending.startswith(f"{target.ending}.") and not site.is_national
            if extended or (target.is_distinct and site.may_pass_for(target)):
                yield target

    def _mistyped(self, site: _Site) -> Iterator[_Site]:
        near = process.extract(
            site.name, self._long_names, scorer=OSA.distance, score_cutoff=1, limit=None
        )
        for name, _, _ in near:
            for target in self._named(name):
                if site.may_pass_for(target) and _is_slip(site, target):
                    yield target

    def _padded(self, site: _Site) -> Iterator[_Site]:
        for start, end in combinations(range(len(site.name) + 1), 2):
            before, name, after = site.name[:start], site.name[start:end], site.name[end:]
            for target in self._named(name) if before or after else ():
                if not (target.is_distinct and site.may_pass_for(target)):
                    continue
                padding = _PADDED.fullmatch(before) and _PADDED.fullmatch(after)
                set_apart = f"-{target.written}-" in f"-{site.written}-"
                if padding or (set_apart and _is_unmistakable(target)):
                    yield target


def _is_slip(site: _Site, target: _Site) -> bool:
    """Whether names at most one edit apart differ as a typo does, not as neighbours do."""
    if site.name == target.name:
        return target.is_distinct
    if _without_digits(site.name) == _without_digits(target.name):
        return False
    return not (_CALL_SIGN.fullmatch(site.name) and _CALL_SIGN.fullmatch(target.name))


def _is_unmistakable(target: _Site) -> bool:
    return len(target.name) >= _LONG or target.domain in OUTLETS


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
