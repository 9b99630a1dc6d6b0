"""Removes what surrounds an article: menus, bylines, banners, comments and teasers."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from core.submissions import Link
from ingest.pages.adverts import is_ad
from ingest.relative_links import resolved
from ingest.text.markup import Element

_NEVER_TEXT = frozenset(
    {
        *("head", "script", "style", "noscript", "template", "svg", "iframe", "button", "select"),
        *("textarea", "figcaption", "rt", "rp"),
    }
)
_BESIDE_TAGS = frozenset({"nav", "aside", "footer", "header", "dialog", "address"})
_BESIDE_ROLES = frozenset({"navigation", "complementary", "contentinfo", "dialog", "alertdialog"})
_BESIDE = re.compile(r"\b(?:comments?|commentlist|disqus|cookies?|consent|gdpr|onetrust|cmp)\b")
_LIKELY_BESIDE = re.compile(
    r"\b(?:byline|author|dateline|date|timestamp|meta|share|sharing|social|related|recommended"
    r"|newsletter|subscribe|signup|promo|sidebar|breadcrumbs?|menu|nav|footer|tags|caption"
    r"|modal|popup)\b"
)
# Such names describe the article or the layout, not the element that bears them.
_DESCRIPTIVE = ("tag-", "category-", "topic-", "has-", "with-", "no-", "is-")
_HIDDEN = re.compile(r"display: ?none")
_HEADLINES = "//h1 | //main | //*[@itemprop='articleBody']"
_LINKED_HEADINGS = "//*[self::h2 or self::h3 or self::h4][a or parent::a or ../parent::a]"
_LONGEST_TEASER = 600
_LONGEST_BOX = 1_000
_MOST_TEASERS = 300


def remove_furniture(page: Element) -> None:
    _drop([element for element in page.iter() if element.tag in _NEVER_TEXT])
    sizes = _sizes(page)
    headlines = [found for found in page.xpath(_HEADLINES) if not _in_margin(found)]
    kept = {page, *page.findall("body"), *_with_ancestors(headlines)}
    # A name is only a hint, and a wrapper that holds most of the page may be called anything.
    box = max(_LONGEST_BOX, sizes[page] // 2)
    _drop([e for e in page.iter() if e not in kept and _is_furniture(e, sizes[e] <= box)])


def remove_teasers(page: Element, link: Link, is_marked: bool) -> int:
    """Takes out the cards that lead to the site's other pages, and says how many there were."""
    headings = [h for h in page.xpath(_LINKED_HEADINGS)[:_MOST_TEASERS] if _leads_on(h, link)]
    held = Counter(a for h in (*headings, *islice(page.iter("h1"), 5)) for a in h.iterancestors())
    sizes = _sizes(page)
    for heading in headings:
        card = heading
        for outer in heading.iterancestors():
            if held[outer] > 1 or sizes[outer] > _LONGEST_TEASER or outer.tag == "body":
                break
            card = outer
        blurb = card.getnext() if card is heading and not is_marked else None
        is_blurb = blurb is not None and blurb.tag == "p" and sizes[blurb] <= _LONGEST_TEASER
        _drop([card, blurb] if is_blurb and len(headings) > 2 else [card])
    return len(headings)


def _leads_on(heading: Element, page: Link) -> bool:
    anchor = heading.xpath("a | ancestor::a")[0]
    is_whole = anchor.getparent() is not heading or not (heading.text or "").strip()
    return is_whole and leads_elsewhere_on_site(anchor, page)


def leads_elsewhere_on_site(anchor: Element, page: Link) -> bool:
    link = resolved(anchor.get("href"), page)
    return link is not None and link.domain == page.domain and link.key != page.key


def _is_furniture(element: Element, is_small: bool) -> bool:
    if element.tag in _BESIDE_TAGS or element.get("role") in _BESIDE_ROLES:
        return True
    if _is_inside_sentence(element):
        return False
    names = _names(element)
    if _BESIDE.search(names):
        return True
    return is_small and bool(
        _LIKELY_BESIDE.search(names)
        or element.tag in ("time", "form")
        or element.get("rel") == "author"
        or element.get("hidden") is not None
        or _HIDDEN.search(element.get("style", ""))
        or is_ad(element)
    )


def _is_inside_sentence(element: Element) -> bool:
    return element.getparent().tag == "p" and bool(
        (element.getparent().text or "").strip() or (element.tail or "").strip()
    )


def _names(element: Element) -> str:
    names = " ".join(element.get(key, "")[:500] for key in ("class", "id", "itemprop")).split()
    own = " ".join(name for name in names if not name.startswith(_DESCRIPTIVE))
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", own).lower()


def _in_margin(element: Element) -> bool:
    return element.getparent().tag in _BESIDE_TAGS


def _with_ancestors(elements: Iterable[Element]) -> set[Element]:
    return {outer for e in islice(elements, 20) for outer in (e, *e.iterancestors())}


def _sizes(page: Element) -> Counter[Element]:
    sizes: Counter[Element] = Counter()
    for element in reversed(list(page.iter())):
        sizes[element] += len((element.text or "").strip())
        sizes[element.getparent()] += sizes[element] + len((element.tail or "").strip())
    return sizes


def _drop(elements: Iterable[Element]) -> None:
    for element in elements:
        # Empty it in place. Removing it would join its tail text to a neighbour's, in quadratic
        # time.
        element.clear(keep_tail=True)
        element.tag = "span"
