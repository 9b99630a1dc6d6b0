"""Finds a page's advertising slots and its analytics and advertising account ids."""

import re
from collections.abc import Iterator

from core.pages import Tracker, TrackerKind
from ingest.text.markup import Element

_MOST_TRACKERS = 20
_AD_NAME = re.compile(
    r"(?:^|[ _-])(?:adsbygoogle|advert|advertisement|adslot|adunit|dfp|gpt-ad|taboola|outbrain"
    r"|ads?[_-]{1,2}(?:slot|unit|banner|container|wrapper|box))(?:$|[ _-])|(?:^| )ads?(?:$| )",
    re.IGNORECASE,
)
_AD_FRAME = re.compile(r"(?:doubleclick\.net|googlesyndication\.com|amazon-adsystem\.com)/")
_AD_ATTRIBUTES = ("data-ad-slot", "data-ad-unit", "data-adunit")
_NEVER_ADS = frozenset({"html", "body", "main", "article", "script", "style", "link", "meta"})
# The last number of UA-123-4 is a site within the account, and it is the account that is shared.
_ACCOUNTS = (
    (TrackerKind.ANALYTICS, "UA-{}", re.compile(r"\bUA-(\d{3,10})-\d{1,4}\b")),
    (TrackerKind.ANALYTICS, "G-{}", re.compile(r"(?<![\w-])G-([A-Z0-9]{6,12})(?![\w-])")),
    (TrackerKind.ANALYTICS, "GTM-{}", re.compile(r"\bGTM-([A-Z0-9]{4,10})\b")),
    (TrackerKind.ANALYTICS, "fb-{}", re.compile(r"fbq\( ?.init., ?.?(\d{10,20})\b")),
    (TrackerKind.ANALYTICS, "ym-{}", re.compile(r"\bym\( ?(\d{5,10}), ?.init")),
    (TrackerKind.ADS, "pub-{}", re.compile(r"(?<!host-)\bpub-(\d{10,20})\b")),
    (TrackerKind.ADS, "AW-{}", re.compile(r"\bAW-(\d{8,12})\b")),
)
_PLACEHOLDER = re.compile(r"X+|0+")
_ID_ATTRIBUTES = ("src", "data-src", "data-ad-client", "data-gtm-id", "data-ga-id", "config")


def is_ad(element: Element) -> bool:
    if element.tag in _NEVER_ADS:
        return False
    return bool(
        element.tag in ("amp-ad", "amp-embed")
        or any(element.get(name) is not None for name in _AD_ATTRIBUTES)
        or _AD_NAME.search(f"{element.get('class', '')[:500]} {element.get('id', '')[:500]}")
        or (element.tag == "iframe" and _AD_FRAME.search(element.get("src", "")))
    )


def ad_slots(page: Element) -> int:
    """A slot is wrapped in several elements, so only the innermost of them count."""
    slots = set(filter(is_ad, page.iter()))
    wrappers: set[Element] = set()
    for slot in slots:
        outer = slot.getparent()
        while outer is not None and outer not in wrappers:
            wrappers.add(outer)
            outer = outer.getparent()
    return len(slots - wrappers)


def trackers(page: Element) -> tuple[Tracker, ...]:
    code = "\n".join(_code(page))
    found = dict.fromkeys(
        Tracker(kind, spelling.format(account))
        for kind, spelling, pattern in _ACCOUNTS
        for account in pattern.findall(code)[:1_000]
        if not _PLACEHOLDER.fullmatch(account)
    )
    return tuple(found)[:_MOST_TRACKERS]


def _code(page: Element) -> Iterator[str]:
    """Return the page's code, without descriptions, links or JSON, which may quote the article."""
    for element in page.iter():
        if element.tag == "script":
            is_data = "json" in element.get("type", "").lower()
            if not is_data or element.getparent().tag == "amp-analytics":
                yield element.text or ""
        if element.get("name") == "google-adsense-account":
            yield element.get("content", "")
        if element.tag != "img":
            yield from filter(None, map(element.get, _ID_ATTRIBUTES))
