"""Inputs of a given size, and the limit that they are tried against."""

import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

Shape = Callable[[int], Any]

_WORDS = (
    "the council of Norvale said on Monday that it will mend a bridge and open two schools "
    "before June while traders in Eastwick fear higher rents for their shops by the river"
)


@dataclass(frozen=True, slots=True)
class Limit:
    name: str
    size: int
    run: Callable[[Any], object]
    shapes: Mapping[str, Shape]
    refuses: bool = True
    """False where `run` is never given more, because an earlier step has refused it."""


def repeated(unit: str, before: str = "", after: str = "") -> Shape:
    return lambda size: before + unit * ((size - len(before + after)) // len(unit)) + after


def numbered(unit: str, before: str = "", after: str = "") -> Shape:
    """Each § in the unit becomes a number of its own."""

    def make(size: int) -> str:
        count = (size - len(before + after)) // len(unit.replace("§", "0" * 7))
        return before + "".join(unit.replace("§", f"{at:07}") for at in range(count)) + after

    return make


def shared(before: str, between: str, unit: str, after: str) -> Shape:
    """Half is one long text, and half is many small things that each lead back to it."""
    return lambda size: (
        repeated("ab ", before)(size // 2) + numbered(unit, between, after)(size // 2)
    )


def prose(size: int) -> str:
    chance, words = random.Random(0), _WORDS.split()
    sentences = (" ".join(chance.choices(words, k=14)) for _ in range(size // 40 + 1))
    return " ".join(f"{each[0].upper()}{each[1:]}." for each in sentences)[:size]


TEXTS = {
    "prose": prose,
    "one word": repeated("a"),
    "one word repeated": repeated("bridge "),
    "no word twice": numbered("w§ "),
    "punctuation": repeated("!?.,\"'(-"),
    "combining marks": repeated("\u0301\u0316", "a"),
    "marks and joiners": repeated("\u0301\u200d\u0316", "a"),
    "white space": repeated(" \n", "a", "b"),
    "tiny sentences": repeated("No. "),
    "forwarding noise": repeated("share this, "),
    "Chinese": repeated("市议会修桥"),
    "flags": repeated("🇳🇴"),
    "ligatures": repeated("ﷺ"),
    "links and tags": repeated("www.a #aB @c "),
}
