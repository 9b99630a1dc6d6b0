"""Fact-checks in JSON: schema.org's ClaimReview, and the claims of Google's Fact Check Tools.

Publishers' markup is untidy and the user cannot fix it, so only the claim is required. A date
or an address that cannot be read is left out.
"""

import html
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from core.errors import Refusal, invalid
from core.evidence import MAX_CLAIM, FactCheck
from core.submissions import Link
from core.text import MAX_COMMENT, MAX_NAME, MAX_TITLE, accepted, storable
from ingest.evidence.appearances import MOST_APPEARANCES, appearances
from ingest.evidence.fact_check_ratings import understand
from ingest.tables.json_stream import JsonObject
from ingest.text.dates import parse_date
from ingest.urls import parse_link

Node = Mapping[str, object]
Thing = Mapping[str, str]
"""A JSON-LD node's properties as text. Many reviews can refer to one node, so it is read once."""

_DEEPEST = 20
_READ = (
    *("@id", "name", "alternateName", "headline", "text", "url", "site"),
    *("datePublished", "dateCreated", "ratingValue", "bestRating"),
)
_ENTITY = re.compile(r"&#?\w{1,32};")
_INLINE_TAG = re.compile(
    r"</?(?:a|b|i|u|em|strong|span|font|mark|sub|sup)(?:\s[^<>]{0,500})?>", re.I
)
_BLOCK_TAG = re.compile(r"</?(?:p|br|div|li|ul|ol|h[1-6]|blockquote)(?:\s[^<>]{0,500})?/?>", re.I)
_APPEARANCES = ("firstAppearance", "appearance")
_OF_A_CLAIM = (*_APPEARANCES, "author", "datePublished")
_PREFIX = re.compile(r"(?:https?://schema\.org/|schema:)")


@dataclass(frozen=True, slots=True)
class Review:
    """What the markup says, not yet checked."""

    claim: str
    title: str
    rating: str
    url: str
    publisher: str
    date: str
    writer: str = ""
    """A person's name, used as the publisher only when no other is given."""
    claimant: str = ""
    claim_date: str = ""
    appeared_at: tuple[str, ...] = ()

    def fact_check(self) -> FactCheck:
        claim = accepted(self.claim, "claim", MAX_CLAIM)
        if claim is None:
            raise invalid("The review does not say what was claimed. Fill it in, or delete it.")
        link = _link(self.url)
        return FactCheck(
            claim=claim,
            title=_cut(self.title, MAX_TITLE),
            rating=_cut(self.rating, MAX_COMMENT),
            label=understand(self.rating),
            link=link,
            publisher=_cut(self.publisher or (link.domain if link else self.writer), MAX_NAME),
            published_at=_date(self.date[:100]),
            claimant=_cut(self.claimant, MAX_NAME),
            claimed_at=_date(self.claim_date[:100]),
            appearances=appearances(self.appeared_at, link),
        )


def reviews_in(document: object) -> Iterator[Review]:
    """Every review, however deep in lists, graphs and feeds. `document` is from `DECODER`."""
    nodes = list(_nodes(document))
    by_id = {_text(node["@id"]): node for node in nodes if "@id" in node and len(node) > 1}
    named = {id_: _thing(node) for id_, node in by_id.items()}
    # Many reviews can refer to one large node, so only a little of it is kept for them.
    claims = {
        id_: {key: _list(node[key])[:MOST_APPEARANCES] for key in _OF_A_CLAIM if key in node}
        for id_, node in by_id.items()
    }
    for node in nodes:
        if _has_type(node, "ClaimReview") or {"claimReviewed", "reviewRating"} <= node.keys():
            yield _from_schema(node, named, claims)
        elif "claimReview" in node and "text" in node:
            said = {key: _text(node.get(key)) for key in ("text", "claimant", "claimDate")}
            yield from (_from_google(said, _node(each)) for each in _list(node["claimReview"]))


def usable_fact_checks(document: object) -> Iterator[FactCheck]:
    for review in reviews_in(document):
        with suppress(Refusal):
            yield review.fact_check()


def _from_schema(
    review: Node, named: Mapping[str, Thing], nodes: Mapping[str, Mapping[str, object]]
) -> Review:
    def resolved(thing: Thing) -> Thing:
        return {**named.get(thing.get("@id", ""), {}), **thing}

    def linked(key: str, node: Node = review) -> list[Thing]:
        return [resolved(_thing(_node(each))) for each in _list(node.get(key))]

    own = [_thing(review)]
    claims = [item for item in linked("itemReviewed") if item.get("@type") == "Claim"]
    items = [
        {**nodes.get(_text(item.get("@id")), {}), **item}
        for item in _children(review, "itemReviewed")
    ]
    places = [p for item in items for key in _APPEARANCES for p in _children(item, key)]
    return Review(
        claim=_text(review.get("claimReviewed")) or _first(claims, "text"),
        title=_first(own, "headline", "name"),
        rating=_rating(linked("reviewRating")),
        url=_first(own, "url") or _first(linked("mainEntityOfPage"), "url", "@id", "name"),
        publisher=_publisher(linked("author"), linked("publisher")),
        date=_first(own, "datePublished", "dateCreated"),
        writer=_first(linked("author"), "name"),
        claimant=_first([thing for item in items for thing in linked("author", item)], "name"),
        claim_date=_first([*map(_thing, items)], "datePublished"),
        appeared_at=tuple(
            _first([resolved(_thing(place))], "url", "@id", "name")
            for place in places[:MOST_APPEARANCES]
        ),
    )


def _children(node: Node, key: str) -> list[dict[str, object]]:
    return [dict(_node(each)) for each in _list(node.get(key))[:MOST_APPEARANCES]]


def _from_google(claim: Thing, review: Node) -> Review:
    return Review(
        claim=claim["text"],
        claimant=claim["claimant"],
        claim_date=claim["claimDate"],
        title=_text(review.get("title")),
        rating=_text(review.get("textualRating")),
        url=_text(review.get("url")),
        publisher=_first([_thing(_node(review.get("publisher")))], "name", "site"),
        date=_text(review.get("reviewDate")),
    )


def _rating(ratings: list[Thing]) -> str:
    """Prefer the rating's words. A number is shown but not interpreted, as scales run both ways."""
    value, best = (_first(ratings, key)[:MAX_COMMENT] for key in ("ratingValue", "bestRating"))
    number = f"{value}/{best}" if value.isdigit() and best.isdigit() else value
    return _first(ratings, "alternateName", "name") or ("" if value == "-1" else number)


def _publisher(authors: list[Thing], publishers: list[Thing]) -> str:
    organisations = [author for author in authors if author.get("@type") != "Person"]
    return _first([*organisations, *publishers], "name")


def _thing(node: Node) -> Thing:
    thing = {key: _text(node[key]) for key in _READ if key in node}
    if "url" in node:
        thing["url"] = _address(node["url"])
    if len(names := _list(node.get("alternateName"))) > 1:
        # One rating in several languages, or several that must agree.
        texts = [text for text in map(_text, names[:MOST_APPEARANCES]) if text]
        known = [text for text in texts if understand(text)] or texts
        agree = len(set(map(understand, known))) == 1
        thing["alternateName"] = known[0] if agree else " / ".join(known)
    if "@type" in node:
        thing["@type"] = next((name for name in ("Claim", "Person") if _has_type(node, name)), "")
    return thing


def _nodes(value: object, depth: int = 0) -> Iterator[Node]:
    if isinstance(value, JsonObject):
        node = _node(value)
        yield node
        value = list(node.values())
    if isinstance(value, list) and depth < _DEEPEST:
        for item in value:
            if not isinstance(item, str):
                yield from _nodes(item, depth + 1)


def _node(value: object) -> Node:
    """JSON-LD allows a name where a thing is expected."""
    if isinstance(value, JsonObject):
        return {
            _PREFIX.sub("", key) if ":" in key else key: member for key, member in value.members
        }
    return {"name": value}


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _has_type(node: Node, name: str) -> bool:
    given = node.get("@type")
    if isinstance(given, str) and given.isalpha():
        return given == name
    return any(_PREFIX.sub("", _text(each)) == name for each in _list(given))


def _first(things: list[Thing], *keys: str) -> str:
    for thing in things:
        for key in keys:
            if found := thing.get(key):
                return found
    return ""


def _text(value: object) -> str:
    if isinstance(value, str):
        return plain_text(value)
    if value is None:
        return ""
    given = _list(value)
    # Values with a language are translations of each other. Plain ones are parts of one text.
    tagged = (_node(each).get("@value") for each in given if isinstance(each, JsonObject))
    first = next((each for each in tagged if isinstance(each, str) and each.strip()), None)
    return plain_text(first or " ".join(each for each in given if isinstance(each, str)))


def _address(value: object) -> str:
    if isinstance(value, str):
        return plain_text(value)
    nodes = map(_node, _list(value)[:MOST_APPEARANCES])
    found = (_text(node.get(key)) for node in nodes for key in ("@id", "@value", "url", "name"))
    return next(filter(None, found), "")


def plain_text(text: str) -> str:
    """On one line, without the HTML that publishers leave in."""
    if "&" in text:
        text = _ENTITY.sub(lambda found: html.unescape(found[0]), text)
    if "<" in text:
        text = _INLINE_TAG.sub("", _BLOCK_TAG.sub(" ", text))
    return " ".join(text.split())


def _cut(text: str, limit: int) -> str | None:
    return storable(text if len(text) <= limit else text[: limit - 1] + "…") or None


def _link(url: str) -> Link | None:
    with suppress(Refusal):
        return parse_link(url)
    return None


@lru_cache(maxsize=8_192)
def _date(text: str) -> datetime | None:
    with suppress(Refusal):
        return parse_date(text) if text else None
    return None
