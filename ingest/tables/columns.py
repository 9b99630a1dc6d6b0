"""Works out which of a file's columns holds which field."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from core.errors import Refusal, invalid
from core.text import normalised
from ingest.text.error_values import listed, quoted

LONGEST_HEADER = 200


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    aliases: tuple[str, ...] = ()
    """Other headers that mean the same. Where a file has several, the earliest here is taken."""
    required: bool = False
    joiner: str = ", "
    """What goes between the items of a JSON list."""


def header_key(header: str) -> str:
    """The header without differences of case, padding and punctuation."""
    return _key(header[:LONGEST_HEADER])


@lru_cache(maxsize=4096)
def _key(header: str) -> str:
    plain = normalised(header)
    return "".join(filter(str.isalnum, plain)) or plain


class Columns:
    """The fields that a caller wants, with the headers that the user chose for some of them."""

    def __init__(self, fields: Sequence[Field], chosen: Mapping[str, str]) -> None:
        self._chosen = {name.strip().lower(): header.strip() for name, header in chosen.items()}
        _check_choices(fields, self._chosen)
        self.fields = {
            field.name: replace(field, required=True) if field.name in self._chosen else field
            for field in fields
            if self._chosen.get(field.name) != ""
        }
        self._keys = {name: self._keys_for(field) for name, field in self.fields.items()}

    def score(self, headers: Sequence[str]) -> int:
        """How many fields these headers name, or 0 if they lack a required one."""
        found = self._matches(headers)
        return 0 if self._missing(found) else len(found)

    def places(self, headers: Sequence[str]) -> dict[str, int]:
        """Each field's place among the headers. Refuses if one is missing or is there twice."""
        found = self._matches(headers)
        if self._missing(found):
            raise self.refusal(headers)
        for name, places in found.items():
            if len(places) > 1:
                raise invalid(
                    f"More than one column could be the {name}: "
                    f"{listed(headers[place] for place in places)}. "
                    f"Rename one, or choose with --column {name}=HEADER.",
                    "column",
                )
        return {name: places[0] for name, places in found.items()}

    def refusal(self, headers: Sequence[str]) -> Refusal:
        name = (self._missing(self._matches(headers)) or list(self.fields))[0]
        wanted = f"{quoted(self._chosen[name])} " if name in self._chosen else ""
        seen = listed(filter(str.strip, headers))
        return invalid(
            f"The file has no column {wanted}for the {name}. "
            + (f"Its columns seem to be {seen}. " if seen else "")
            + f"Name the right one with --column {name}=HEADER, or add a header row.",
            "column",
        )

    def _keys_for(self, field: Field) -> list[str]:
        if field.name in self._chosen:
            return [header_key(self._chosen[field.name])]
        taken = set(map(header_key, self._chosen.values()))
        return [key for key in map(header_key, (field.name, *field.aliases)) if key not in taken]

    def _matches(self, headers: Sequence[str]) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for place, header in enumerate(headers):
            places.setdefault(header_key(header), []).append(place)
        found = {}
        for name, keys in self._keys.items():
            if alike := next((places[key] for key in keys if key in places), None):
                exact = [at for at in alike if headers[at].strip() == self._chosen.get(name)]
                found[name] = exact or alike
        return found

    def _missing(self, found: Mapping[str, object]) -> list[str]:
        return [name for name, field in self.fields.items() if field.required and name not in found]


def _check_choices(fields: Sequence[Field], chosen: Mapping[str, str]) -> None:
    known = {field.name: field for field in fields}
    for name, header in chosen.items():
        if name not in known:
            raise invalid(
                f"--column names the field {quoted(name)}, which does not exist. "
                f"Write --column FIELD=HEADER, where FIELD is one of {listed(known)}.",
                "column",
            )
        if known[name].required and not header:
            raise invalid(f"The {name} is needed. Write --column {name}=HEADER.", "column")
