"""Finds a page's canonical address and the domains that its article links to."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from core.submissions import Link
from ingest.relative_links import resolved
from ingest.text.markup import Element

_MOST_DOMAINS = 50
_MOST_LINKS = 1_000
_SHARE = re.compile(
    r"(?:\w+\.)?(?:facebook\.com/(?:sharer|share\.php|dialog/)|(?:twitter|x)\.com/(?:intent/|share\b)"
    r"|linkedin\.com/(?:shareArticle|sharing/|cws/share)|pinterest\.com/pin/create|wa\.me\b"
    r"|whatsapp\.com/send|(?:t|telegram)\.me/share|reddit\.com/submit|vk\.com/share"
    r"|(?:bsky\.app|threads\.(?:net|com))/intent/|tumblr\.com/(?:widgets/)?share"
    r"|getpocket\.com/(?:save|edit)|addtoany\.com|addthis\.com|share\.flipboard\.com)"
)


def linked_domains(addresses: Sequence[str], page: Link) -> Mapping[str, int]:
    links = filter(None, (resolved(address, page) for address in addresses[:_MOST_LINKS]))
    counts = Counter(link.domain for link in links if not _SHARE.match(link.key))
    del counts[page.domain]
    return dict(counts.most_common(_MOST_DOMAINS))


def canonical(page: Element, link: Link) -> Link | None:
    for tag in page.iterfind("head/link"):
        if "canonical" in tag.get("rel", "").lower().split():
            named = resolved(tag.get("href"), link)
            if named is None or named.domain != link.domain:
                return None
            # Careless templates name the home page on every page, which would make them all one.
            return named if "/" in named.key or "?" in named.key else None
    return None
