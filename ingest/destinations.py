"""Where a text sends its reader: links, mail addresses, phone numbers and accounts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import urlsplit

import regex

from core.errors import Refusal
from core.headers import sender_lines, without_headers
from core.submissions import Link
from core.text import visible
from ingest.hosts import is_a_site
from ingest.urls import parse_link, unwrapped

MOST_LINKS = 20

_DOT = r"(?:\.|[\[({](?:\.|dot)[\])}])"
_REST = r"[^\s<>\"“”«»，。；！？、）]"
_MAILBOX = r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]{2,63}(?:\.[\w-]{1,63}){0,5}"
_FOUND = regex.compile(
    rf"""
      (?P<link>(?:h(?:tt|xx|\*\*)ps?(?:\[:\]//|\[://\]|://)|www\.){_REST}++)
    | (?P<other>\b(?:[a-z]{{2,12}}://|(?:tel|sms|bitcoin):(?=[\w+])){_REST}++ | {_MAILBOX})
    | (?P<site>(?<![\p{{Latin}}\d_@.-])(?:[\p{{Latin}}\p{{Cyrillic}}\d-]{{1,63}}+{_DOT}){{1,6}}
        [a-z][a-z\d-]{{1,23}}+(?::\d{{2,5}})?(?:/{_REST}*+)?)
    | (?P<wallet>\b(?:0x[a-f\d]{{40}}|(?=[a-z]{{0,25}}\d)[a-z\d]{{26,62}})\b)
    | (?P<account>\b(?-i:[A-Z]{{2}}\d\d(?:\h?[A-Z\d]{{4}}){{2,7}}(?:\h?\d{{1,3}})?)\b)
    | \b(?:telegram|whatsapp|signal|venmo|paypal|cash\h?app|dm|contact|message)\W{{1,3}}?
        (?:\w{{1,4}}\h){{0,2}}\K(?P<handle>[@$][a-z]\w{{2,30}})
    | (?P<number>(?<![\da-z.,/$€£₹+(-])\+?\(?\d(?:[\h().‑–-]{{0,2}}\d){{5,24}}+(?![a-z]|[.,]\d))
    | \b(?:call|dial|ring|phone|(?:text|sms|reply)(?:\h\w{{1,20}})?\hto|account|acct)
        (?:\h(?:us|on|at|number|no\.?)){{0,3}}:?\h\K(?P<code>\d{{3,5}})(?![\h().‑–-]{{0,2}}\d)
    """,
    regex.IGNORECASE | regex.VERBOSE,
)
_DATE_OR_AMOUNT = regex.compile(
    r"\d{4}([.-])\d\d?\1\d\d?\b.*|\d\d?([.-])\d\d?\2\d{4}\b.*|\(?[12]\d{3}\D+[12]\d{3}"
    r"|[1-9][\d.\h]*000|\d+\.\d+"
)
# "It ended.In June" is no site, but people write these endings in any case.
_SITE_AS_TYPED = regex.compile(r".*/.*|.*\P{L}(?:\p{Ll}+|(?i:com|net|org))|\P{Ll}+")
_CLOSING = ".,;:!?'’*_~…"
_BRACKETS = {")": "(", "]": "[", "}": "{"}


@dataclass(frozen=True, slots=True)
class Destination:
    name: str
    """The same however it is written, and fit to be shown."""
    start: int
    end: int
    link: Link | None = None


@lru_cache(maxsize=64)
def destinations(text: str) -> tuple[Destination, ...]:
    """In the order of the text. Who forwarded it, as a chat's header says, is none of them."""
    return tuple(filter(None, map(_destination, _FOUND.finditer(without_headers(text)))))


def links_in(text: str) -> tuple[Link, ...]:
    """The first few, each page once."""
    found: dict[str, Link] = {}
    # A link has no space, and few other words have a dot or a slash inside.
    likely = [word for word in without_headers(visible(text)).split() if _may_be_a_link(word)]
    for each in filter(None, map(_destination, _FOUND.finditer("\n".join(likely)))):
        if each.link and len(found) < MOST_LINKS:
            found.setdefault(each.link.address, each.link)
    return tuple(found.values())


def senders(text: str) -> Iterator[str]:
    """The addresses that a forwarded mail came from."""
    for line in sender_lines(text):
        yield from (each.lower() for each in regex.findall(_MAILBOX, line))


def without_destinations(text: str) -> str:
    """The text with spaces in their place."""
    pieces, done = [], 0
    for each in destinations(text):
        pieces += [text[done : each.start], " " * (each.end - each.start)]
        done = each.end
    return "".join([*pieces, text[done:]])


def _may_be_a_link(word: str) -> bool:
    return "." in word[:-1] or "/" in word or "dot" in word.lower()


def _destination(found: regex.Match[str]) -> Destination | None:
    kind, typed = found.lastgroup, _trimmed(found[0])
    place = found.start(), found.start() + len(typed)
    if kind in ("link", "site"):
        link = _link(typed)
        is_site = link and is_a_site(urlsplit(link.url).hostname or "")
        if link and (kind == "link" or (is_site and _SITE_AS_TYPED.fullmatch(typed))):
            link = unwrapped(link)
            return Destination(link.address, *place, link)
        # A browser may open what is no address to us.
        return Destination(typed, *place) if kind == "link" or "/" in typed else None
    if kind in ("number", "code", "account"):
        name = regex.sub(r"[^\w+]", "", typed)
        return None if _DATE_OR_AMOUNT.fullmatch(typed) else Destination(name, *place)
    return Destination(typed if kind == "wallet" or "/" in typed else typed.lower(), *place)


def _link(typed: str) -> Link | None:
    try:
        return parse_link(typed)
    except Refusal:
        return None


def _trimmed(typed: str) -> str:
    """Without the punctuation of the sentence around it."""
    for _ in range(3):
        typed = typed.rstrip(_CLOSING)
        if (last := typed[-1:]) in _BRACKETS and typed.count(last) > typed.count(_BRACKETS[last]):
            typed = typed[:-1]
    return typed
