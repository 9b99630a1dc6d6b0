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

from core.errors import Refusal, invalid
from core.evidence import MAX_CLAIM, FactCheck
from core.submissions import Link
from core.text import MAX_COMMENT, MAX_NAME, MAX_TITLE, accepted, storable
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
            published_at=_date(self.date),
        )


def reviews_in(document: object) -> Iterator[Review]:
    """Every review, however deep in lists, graphs and feeds. `document` is from `DECODER`."""
    nodes = list(_nodes(document))
    named = {_text(node["@id"]): _thing(node) for node in nodes if "@id" in node and len(node) > 1}
    for node in nodes:
        if _has_type(node, "ClaimReview") or {"claimReviewed", "reviewRating"} <= node.keys():
            yield _from_schema(node, named)
        elif "claimReview" in node and "text" in node:
            claim = _text(node["text"])
            yield from (_from_google(claim, _node(each)) for each in _list(node["claimReview"]))


def usable_fact_checks(document: object) -> Iterator[FactCheck]:
    for review in reviews_in(document):
        with suppress(Refusal):
            yield review.fact_check()


def _from_schema(review: Node, named: Mapping[str, Thing]) -> Review:
    def linked(key: str) -> list[Thing]:
        things = (_thing(_node(each)) for each in _list(review.get(key)))
        return [{**named.get(thing.get("@id", ""), {}), **thing} for thing in things]

    own = [_thing(review)]
    claims = [item for item in linked("itemReviewed") if item.get("@type") == "Claim"]
    return Review(
        claim=_text(review.get("claimReviewed")) or _first(claims, "text"),
        title=_first(own, "headline", "name"),
        rating=_rating(linked("reviewRating")),
        url=_first(own, "url") or _first(linked("mainEntityOfPage"), "url", "@id", "name"),
        publisher=_publisher(linked("author"), linked("publisher")),
        date=_first(own, "datePublished", "dateCreated"),
        writer=_first(linked("author"), "name"),
    )


def _from_google(claim: str, review: Node) -> Review:
    return Review(
        claim=claim,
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
            yield from _nodes(item, depth + 1)


def _node(value: object) -> Node:
    """JSON-LD allows a name where a thing is expected."""
    if isinstance(value, JsonObject):
        return {_PREFIX.sub("", key): member for key, member in value.members}
    return {"name": value}


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _has_type(node: Node, name: str) -> bool:
    return any(_PREFIX.sub("", _text(each)) == name for each in _list(node.get("@type")))


def _first(things: list[Thing], *keys: str) -> str:
    return next(filter(None, (thing.get(key) for thing in things for key in keys)), "")


def _text(value: object) -> str:
    items = (_node(v).get("@value") if isinstance(v, JsonObject) else v for v in _list(value))
    text = " ".join(item for item in items if isinstance(item, str))
    return " ".join(_ENTITY.sub(lambda found: html.unescape(found[0]), text).split())


def _cut(text: str, limit: int) -> str | None:
    return storable(text if len(text) <= limit else text[: limit - 1] + "…") or None


def _link(url: str) -> Link | None:
    with suppress(Refusal):
        return parse_link(url)
    return None


def _date(text: str) -> datetime | None:
    with suppress(Refusal):
        return parse_date(text)
    return None
