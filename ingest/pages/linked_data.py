"""The schema.org description of an article, from a page's JSON-LD."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ingest.text.markup import Element

_MOST = 100


@dataclass(frozen=True, slots=True)
class LinkedData:
    is_article: bool
    is_restricted: bool
    headline: str | None
    author: str | None
    publisher: str | None
    published: str | None


def read_linked_data(page: Element) -> LinkedData:
    things = list(islice(_things(page), _MOST))
    by_id = {thing["@id"]: thing for thing in things if isinstance(thing.get("@id"), str)}
    article = next(filter(_is_article, things), {})
    return LinkedData(
        is_article=bool(article),
        is_restricted=article.get("isAccessibleForFree") in (False, "false", "False"),
        headline=_string(article.get("headline")),
        author=_names(article.get("author"), by_id),
        publisher=_names(article.get("publisher"), by_id),
        published=_string(article.get("datePublished")),
    )


def _things(page: Element) -> Iterator[dict[str, Any]]:
    for script in page.iter("script"):
        if "ld+json" not in script.get("type", "").lower():
            continue
        try:
            value = json.loads(script.text or "", strict=False)
        except (ValueError, RecursionError):
            continue
        for thing in _listed(value):
            if isinstance(thing, dict):
                inner = [*_listed(thing.get("@graph")), thing.get("mainEntity")]
                yield from (each for each in (thing, *inner) if isinstance(each, dict))


def _is_article(thing: Mapping[str, Any]) -> bool:
    types = filter(None, map(_string, _listed(thing.get("@type"))))
    return any(name.endswith(("Article", "BlogPosting")) for name in types)


def _names(value: object, by_id: Mapping[str, Mapping[str, Any]]) -> str | None:
    names = []
    for each in _listed(value):
        if isinstance(each, dict):
            each = each.get("name") or by_id.get(_string(each.get("@id")) or "", {}).get("name")
        if name := _string(each):
            names.append(name)
    return ", ".join(dict.fromkeys(names)) or None


def _listed(value: object) -> list[Any]:
    return value[:_MOST] if isinstance(value, list) else [value]


def _string(value: object) -> str | None:
    return value if isinstance(value, str) else None
