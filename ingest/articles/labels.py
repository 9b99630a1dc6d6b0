"""What the values in a label column mean."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from core.errors import Refusal, invalid
from core.text import normalised
from core.votes import Choice
from ingest.tables.columns import header_key
from ingest.text.error_values import listed, quoted

_FAKE = "fake,fake news,hoax,hoaks,palsu,bohong,salah,misinformation,disinformation,unreliable"
_REAL = "real,real news,valid,genuine,legit,legitimate,reliable,not fake,benar,fakta,asli"
_UNCERTAIN = "uncertain,unsure,unverified,mixed,mixture"
_WORDS = {
    **dict.fromkeys(_FAKE.split(","), Choice.FAKE),
    **dict.fromkeys(_REAL.split(","), Choice.REAL),
    **dict.fromkeys(_UNCERTAIN.split(","), Choice.UNCERTAIN),
}
_TRUTH = {"true": Choice.REAL, "false": Choice.FAKE}
_YES_NO = {"1": "0", "true": "false", "yes": "no", "y": "n", "t": "f"}
_OPPOSITES = _YES_NO | {no: yes for yes, no in _YES_NO.items()}

ASKS_IF_FAKE = ("is_fake", "fake", "is_fake_news", "is_hoax", "hoax", "is_false")
ASKS_IF_REAL = ("is_real", "real", "is_true")
VERDICTS = ("verdict", "veracity", "rating")

_WHOLE_NUMBER = re.compile(r"([+-]?\d+)[.,]0+")
_LONGEST = 100
_MOST_VALUES = 1_000


@dataclass(frozen=True, slots=True)
class Labels:
    meanings: Mapping[str, Choice]

    def choice(self, value: str) -> Choice:
        if choice := self.meanings.get(_key(value)):
            return choice
        raise invalid(
            f"The label {quoted(value)} is not known. Write fake, real or uncertain, "
            "leave it empty, or see --fake-value and --ignore-labels.",
            "label",
        )


@dataclass(slots=True)
class LabelSurvey:
    """The values in a label column, which together tell how to read each one."""

    header: str
    counts: Counter[str] = field(default_factory=Counter)

    def add(self, value: str) -> None:
        key = _key(value)
        if key in self.counts or len(self.counts) < _MOST_VALUES:
            self.counts[key] += 1

    def labels(self, fake_value: str | None) -> Labels:
        if self.counts.keys() <= _WORDS.keys():
            return Labels(_WORDS)
        if fake_value is not None:
            return Labels(_WORDS | self._declared(_key(fake_value)))
        meanings = _WORDS | self._implied()
        known = sum(count for key, count in self.counts.items() if key in meanings)
        coded = sum(self.counts[key] for key in _OPPOSITES if key not in meanings)
        if known == 0 or coded > known:
            raise self._refusal("which do not say what is fake")
        return Labels(meanings)

    def _implied(self) -> dict[str, Choice]:
        """Work out what true and false mean. Under the header "label", true could mean either."""
        if self._is_named(ASKS_IF_FAKE):
            return _answers(yes=Choice.FAKE, no=Choice.REAL)
        if self._is_named(ASKS_IF_REAL):
            return _answers(yes=Choice.REAL, no=Choice.FAKE)
        if self._is_named(VERDICTS):
            return _TRUTH
        seen = {_WORDS.get(key) for key in self.counts}
        if Choice.FAKE in seen and "false" not in self.counts:
            return _TRUTH
        return _TRUTH if Choice.REAL in seen and "true" not in self.counts else {}

    def _declared(self, fake: str) -> dict[str, Choice]:
        if _WORDS.get(fake) is Choice.REAL:
            raise self._refusal(f"and {quoted(fake)} means real")
        if _OPPOSITES.get(fake) in self.counts:
            return {fake: Choice.FAKE, _OPPOSITES[fake]: Choice.REAL}
        if fake not in self.counts:
            raise self._refusal(f"and none is {quoted(fake)}")
        others = Counter({k: n for k, n in self.counts.items() if k != fake and k not in _WORDS})
        has_real = any(_WORDS.get(key) is Choice.REAL for key in self.counts)
        if not others or has_real or (fake in _OPPOSITES and not _are_numbers(fake, *others)):
            return {fake: Choice.FAKE}
        # A few typos are just bad rows, but a third class must not be mistaken for real.
        [(real, count)] = others.most_common(1)
        if count < 2 * (others.total() - count):
            raise self._refusal("of which more than one could mean real")
        return {fake: Choice.FAKE, real: Choice.REAL}

    def _is_named(self, names: tuple[str, ...]) -> bool:
        return header_key(self.header) in map(header_key, names)

    def _refusal(self, cause: str) -> Refusal:
        values = listed(key for key, _ in self.counts.most_common())
        return invalid(
            f"The column {quoted(self.header)} has the labels {values}, {cause}. Name the one of "
            "two labels that means fake with --fake-value, or add --ignore-labels.",
            "fake-value",
        )


def _key(value: str) -> str:
    plain = normalised(value[:_LONGEST]).replace("_", " ").removesuffix(".")
    if found := _WHOLE_NUMBER.fullmatch(plain):
        return found[1]
    return plain if plain.startswith("-") else plain.replace("-", " ")


def _answers(yes: Choice, no: Choice) -> dict[str, Choice]:
    return dict.fromkeys(_YES_NO, yes) | dict.fromkeys(_YES_NO.values(), no)


def _are_numbers(*keys: str) -> bool:
    return all(key.lstrip("-").isdigit() for key in keys)
