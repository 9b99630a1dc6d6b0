"""Parses dates in the many forms that people and programs write, and returns them in UTC."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any, Literal

from dateutil import parser

from core.errors import invalid
from ingest.text.error_values import quoted

DateOrder = Literal["dmy", "mdy"]

_LONGEST = 100
_YEARS = range(1600, 2200)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_NUMERIC = re.compile(r"(?<![\d:./-])(\d{1,2})([./ -]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?![\d:])")
_YEAR_FIRST = re.compile(r"(\d{4})[年년] ?(\d{1,2})[月월] ?(\d{1,2})[日일]")
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?")
_UNIX = re.compile(r"(\d{9,10}(?:\.\d+)?)|(\d{12,13})(?:\.0)?")
_ZONE_BEFORE_OFFSET = re.compile(r"(?:GMT|UTC) ?(?=[+-]\d)")
_TEXT_OR_YEAR = re.compile(r"[^\W\d]{3}|\d{4}")
# Abbreviations that several zones share, such as IST and CST, are left out.
_ZONE_HOURS = (
    {"UTC": 0, "UT": 0, "GMT": 0, "Z": 0, "BST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3}
    | {"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
    | {"WIB": 7, "WITA": 8, "WIT": 9, "JST": 9, "AEST": 10, "AEDT": 11}
)


class _EnglishAndIndonesian(parser.parserinfo):
    def __init__(self) -> None:
        months = (
            "Januari,Februari,Maret,April,Mei,Juni,Juli,Agustus Agu Agt,September,Oktober Okt,"
            "November,Desember Des"
        )
        days = "Senin,Selasa,Rabu,Kamis,Jumat,Sabtu,Minggu"
        self.MONTHS = _merged(self.MONTHS, months)
        self.WEEKDAYS = _merged(self.WEEKDAYS, days)
        super().__init__()


def _merged(english: Sequence[tuple[str, ...]], others: str) -> list[Any]:
    pairs = zip(english, others.split(","), strict=True)
    return [(*names, *more.split()) for names, more in pairs]


_WORDS = _EnglishAndIndonesian()


def parse_date(text: str, order: DateOrder | None = None) -> datetime:
    """A time without a zone is taken as UTC. Nothing that the text leaves out is made up."""
    with suppress(ValueError, ArithmeticError):
        moment = _parse(_plain(text), order)
        if moment.year in _YEARS:
            return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    reading = f" in the order {order}" if order and _NUMERIC.search(_plain(text)) else ""
    raise invalid(
        f"{quoted(text)} is not a whole date{reading}. "
        "Write it like 2024-03-31 or 2024-03-31T09:30+01:00.",
        "published",
    )


@dataclass(slots=True)
class DateSurvey:
    """What a column's dates say about whether the day or the month comes first."""

    day_first: bool = False
    month_first: bool = False
    unclear: tuple[int, str] | None = None

    def add(self, line: int, text: str) -> None:
        if found := _NUMERIC.search(_plain(text)):
            orders = _possible_orders(int(found[1]), int(found[3]))
            self.day_first |= orders == ["dmy"]
            self.month_first |= orders == ["mdy"]
            if len(orders) == 2 and int(found[1]) != int(found[3]):
                self.unclear = self.unclear or (line, text)

    def order(self) -> DateOrder | None:
        if self.day_first != self.month_first:
            return "dmy" if self.day_first else "mdy"
        if self.unclear is None:
            return None
        line, text = self.unclear
        others = "other rows go both ways" if self.day_first else "no other row settles it"
        raise invalid(
            f"The date {quoted(text)} on line {line} could have the day or the month first, and "
            f"{others}. Add --date-order dmy or --date-order mdy.",
            "date-order",
        )


def _plain(text: str) -> str:
    # Spreadsheets keep a cell as text with an apostrophe in front of it.
    return " ".join(text.lstrip("'").split()) if len(text) <= _LONGEST else ""


def _possible_orders(first: int, second: int) -> list[DateOrder]:
    readings: dict[DateOrder, tuple[int, int]] = {"dmy": (first, second), "mdy": (second, first)}
    return [order for order, (day, month) in readings.items() if 0 < day < 32 and 0 < month < 13]


def _parse(text: str, order: DateOrder | None) -> datetime:
    if _SERIAL.fullmatch(text):
        days = float(text.replace(",", "."))
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(days * 86_400))
    if found := _UNIX.fullmatch(text):
        return _UNIX_EPOCH + timedelta(seconds=float(found[1] or int(found[2]) / 1000))
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    text = _NUMERIC.sub(lambda found: _year_first(found, order), text, count=1)
    return _spelled_out(_YEAR_FIRST.sub(r"\1-\2-\3", text))


def _year_first(found: re.Match[str], order: DateOrder | None) -> str:
    first, second, year = int(found[1]), int(found[3]), int(found[4])
    orders = [order] if order else _possible_orders(first, second)
    if len(orders) != 1 and first != second:
        raise ValueError("the day cannot be told from the month")
    day, month = (first, second) if orders == ["dmy"] else (second, first)
    if len(found[4]) == 2:
        year += 2000 if year < 69 else 1900
    return datetime(year, month, day, tzinfo=UTC).date().isoformat()


def _spelled_out(text: str) -> datetime:
    """dateutil fills gaps from a default, so a date is whole if two defaults give the same."""
    if not _TEXT_OR_YEAR.search(text):
        raise ValueError("only short numbers, in an unknown order")
    # dateutil reads GMT+7 as POSIX does, seven hours behind.
    text = _ZONE_BEFORE_OFFSET.sub("", text)
    one, other = (
        parser.parse(text, _WORDS, default=datetime(year, month, day, tzinfo=UTC), tzinfos=_offset)
        for year, month, day in ((2000, 1, 1), (2004, 3, 15))
    )
    if one != other:
        raise ValueError("a part is missing")
    return one


def _offset(name: str | None, seconds: int | None) -> int:
    if seconds is None and name and name not in _ZONE_HOURS:
        raise ValueError("an unknown time zone")
    return _ZONE_HOURS[name or "UTC"] * 3600 if seconds is None else seconds
