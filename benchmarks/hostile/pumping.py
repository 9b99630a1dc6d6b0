"""Regular expressions against long texts that are made of their own characters."""

import json
import subprocess
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial

import regex

from benchmarks.hostile.measuring import MOST_SECONDS, isolated
from benchmarks.hostile.patterns import Expression, expressions

_SCREENED, _SMALL, _LARGE = 2_000, 10_000, 40_000
_FINALISTS = 6
_STEEP = 8
_NOTICEABLE_SECONDS = 0.01
_ALPHABET = (
    "a",
    "A",
    "1",
    " ",
    "\n",
    ".",
    "-",
    "_",
    '"',
    "'",
    "/",
    "é",
    "\u0301",
    "\u200b",
    "市",
    "🇳",
)
_PIECE = regex.compile(
    r"(?P<syntax>\(\?(?:P?<\w+>|<?[=!]|[a-z]*:|>)|[()?*+^$]|\{[\d,]+\}|\\[bBAZ])"
    r"|\[\^?(?:\\.|[^\]\\])+\]|\\p\{\w+\}|\\x\w\w|\\u\w{4}|\\.|\w+|.",
    regex.DOTALL,
)
_IN_NODE = """
const [literal, texts] = JSON.parse(require("fs").readFileSync(0, "utf8"));
const end = literal.lastIndexOf("/");
const pattern = new RegExp(literal.slice(1, end), literal.slice(end + 1).replace("g", "") + "g");
console.log(JSON.stringify(texts.map((text) => Math.min(...[0, 1].map(() => {
  const start = process.cpuUsage();
  text.match(pattern);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
})))));
"""


@dataclass(frozen=True, slots=True)
class Attack:
    opening: str
    unit: str
    ending: str

    def text(self, size: int) -> str:
        return self.opening + self.unit * (size // len(self.unit)) + self.ending


@dataclass(frozen=True, slots=True)
class Growth:
    attack: Attack
    small: float
    large: float

    @property
    def is_steep(self) -> bool:
        return self.large > max(_NOTICEABLE_SECONDS, _STEEP * self.small)


def report(words: list[str]) -> int:
    """Returns the number of faults."""
    print(f"expression | worst text | {_SMALL:,} characters | {_LARGE:,} characters")
    chosen = [each for each in expressions() if any(word in each.place for word in words)]
    faults = list(map(_report, chosen))
    print(f"{len(faults)} expressions, {sum(faults)} faults")
    return sum(faults)


def _report(expression: Expression) -> bool:
    if (worst := isolated(partial(worst_growth, expression))) is None:
        print(f"{expression.place} | FAULT: failed, or stopped after {MOST_SECONDS} s", flush=True)
        return True
    print(
        f"{expression.place} | {worst.attack.opening!a} + {worst.attack.unit!a}… | "
        f"{worst.small * 1000:.1f} ms | {worst.large * 1000:.1f} ms"
        + (" | FAULT: time grows faster than the input" if worst.is_steep else ""),
        flush=True,
    )
    return worst.is_steep


def worst_growth(expression: Expression) -> Growth:
    attacks = list(dict.fromkeys(_attacks(expression.source)))
    screened = dict(zip(attacks, _times(expression, attacks, _SCREENED), strict=True))
    slowest = sorted(attacks, key=screened.__getitem__)[-_FINALISTS:]
    times = (_times(expression, slowest, size) for size in (_SMALL, _LARGE))
    return max(map(Growth, slowest, *times), key=lambda each: (each.is_steep, each.large))


def _attacks(source: str) -> Iterator[Attack]:
    """Go some way into the pattern, repeat what may come next, and then fail to match."""
    pieces = [found[0] for found in _PIECE.finditer(source) if not found["syntax"]]
    parts = [(unit, "") for unit in _ALPHABET]
    way: list[str] = []
    for piece in pieces:
        if piece == "|":
            way = []
            continue
        for unit in _examples(piece):
            opening = "".join(way)
            parts += [(unit, ""), (unit, opening), (opening + unit, "")]
            parts += [(last + unit, opening) for last in way[-1:]]
        way += _examples(piece)[:1]
    return (Attack(opening, unit, ending) for unit, opening in parts for ending in ("\0", "\n!"))


@cache
def _examples(piece: str) -> list[str]:
    """Texts that the piece matches."""
    if piece[0] not in "[\\.":
        return [piece]
    with suppress(regex.error):
        pattern = regex.compile(piece)
        return [each for each in dict.fromkeys((*_ALPHABET, *piece)) if pattern.match(each)][:5]
    return []


def _times(expression: Expression, attacks: list[Attack], size: int) -> list[float]:
    texts = [attack.text(size) for attack in attacks]
    if expression.compiled is None:
        given = json.dumps([expression.source, texts]).encode()
        answer = subprocess.check_output(
            ["node", "-e", _IN_NODE], input=given, timeout=MOST_SECONDS
        )
        return list(json.loads(answer))
    tries = range(1 if size == _SCREENED else 2)
    return [min(_time(expression, text) for _ in tries) for text in texts]


def _time(expression: Expression, text: str) -> float:
    pattern = expression.compiled
    given = text if isinstance(pattern.pattern, str) else text.encode()
    start = time.thread_time()
    getattr(pattern, expression.method)(given)
    return time.thread_time() - start
