"""Parses URLs, normalises them so that they can be compared, and finds their domains."""

import re
from urllib.parse import SplitResult, quote, urlsplit

from w3lib.url import canonicalize_url

from core.errors import ErrorCode, Refusal, invalid
from core.submissions import Link
from core.text import MAX_URL, accepted
from ingest.aliases import common_address, wrapped
from ingest.hosts import ascii_host, is_a_site, registrable_domain

# A colon that is followed by a port number ends a host, not a scheme.
_SCHEME = re.compile(r"([a-z][a-z0-9+-]*):(?!\d+(?:[/?#]|$))", re.IGNORECASE)
_WAYBACK_PATH = re.compile(r"/web/(?:[0-9*]{1,14}(?:[a-z]{2}_)?/)?(.+)")
_PLAIN_PATH = re.compile(r"(?:/[\w-][\w.-]*+)*+/?", re.ASCII)
_WAYBACK_HOSTS = {"web.archive.org", "wayback.archive.org", "archive.org"}
_MOST_WRAPPERS = 5
# People break a harmful link on purpose, so that nobody can click it.
_BROKEN_SCHEME = re.compile(r"h(?:xx|\*\*|tt)p(s?)(?:\[:\]//|\[://\]|://)", re.IGNORECASE)
_BROKEN_DOT = re.compile(r"[\[({](?:\.|dot)[\])}]", re.IGNORECASE)
_DEFAULT_PORTS = {"http": 80, "https": 443}
_KEPT_AS_TYPED = "%/:@!$&'()*+,;=?[]~"
_INVISIBLE_PADDING = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_TRACKING_PREFIXES = ("utm_", "mtm_", "hsa_", "_hs")
_TRACKING = frozenset(
    {
        *("fbclid", "gclid", "gclsrc", "dclid", "gbraid", "wbraid", "gad_source", "srsltid"),
        *("msclkid", "yclid", "twclid", "ttclid", "igshid", "igsh", "mibextid", "li_fat_id"),
        *("mc_cid", "mc_eid", "pk_campaign", "pk_kwd", "pk_source", "pk_medium"),
        *("_ga", "_gl", "mkt_tok", "ref_src", "ref_url", "cmpid", "ocid", "smid", "ncid"),
    }
)


def parse_link(text: str, field: str = "url") -> Link:
    """An http or https address. A missing scheme is https; a user and password are dropped."""
    typed = _mended(accepted(text, field, MAX_URL) or "")
    try:
        link = _link(_split(typed, field))
    except ValueError:
        # The text is not quoted back, because it may hold a password.
        raise invalid(
            f"The {field} is not a web address. Write it like https://herald.example/story.", field
        ) from None
    if max(len(link.url), len(link.key)) > MAX_URL:
        raise Refusal(
            ErrorCode.TOO_LARGE,
            f"The {field} has more than {MAX_URL:,} characters once it is encoded. Shorten it.",
            field,
        )
    return link


def parse_target(text: str) -> Link:
    """An address that will be called. Dropping its password would make that fail unexplained."""
    link = parse_link(text)
    if "@" in _split(_mended(text), "url").netloc:
        raise invalid(
            "An address with user:password@ cannot be used. Take that part out. If the site "
            "accepts a key in the address's query, put it there.",
            "url",
        )
    return link


def unwrapped(link: Link) -> Link:
    """Where a known wrapper, such as a click tracker or an AMP cache, leads. Else the link."""
    parts = urlsplit(link.url)
    for _ in range(_MOST_WRAPPERS):
        if (inner := _inside(parts)) is None:
            break
        link, parts = _link(inner), inner
    return link


def lone_link(text: str) -> Link | None:
    """The link, if the text is nothing but one link."""
    if len(text.strip()) > MAX_URL or len((typed := _mended(text)).split(maxsplit=1)) != 1:
        return None
    try:
        link = parse_link(typed)
    except Refusal:
        return None
    if typed.lower().startswith(("http:", "https:", "www.")):
        return link
    return link if "/" in typed and is_a_site(urlsplit(link.url).hostname or "") else None


def parse_domain(text: str, field: str = "domain") -> str:
    """The registrable domain of a domain, a host name or a URL."""
    try:
        return unwrapped(parse_link(text, field)).domain
    except Refusal as refusal:
        if refusal.code is ErrorCode.TOO_LARGE:
            raise
        raise invalid(
            f"The {field} is not a site's address. Write it like herald.example.", field
        ) from None


def _mended(text: str) -> str:
    typed = text.strip().strip(_INVISIBLE_PADDING).strip()
    scheme = _BROKEN_SCHEME.match(typed)
    start, rest = (f"http{scheme[1]}://", typed[scheme.end() :]) if scheme else ("", typed)
    is_broken = _BROKEN_DOT.search(rest.partition("/")[0])
    return start + (_BROKEN_DOT.sub(".", rest) if is_broken else rest)


def _split(typed: str, field: str) -> SplitResult:
    found = _SCHEME.match(typed)
    scheme, rest = (found[1].lower(), typed[found.end() :]) if found else ("https", typed)
    if scheme not in _DEFAULT_PORTS:
        raise invalid(f"The {field} must be an http or https address.", field)
    # Browsers read a backslash before the query as a slash, so it must end the host here too.
    location, mark, query = rest.partition("?")
    location = location.replace("\\", "/")
    if not found and location.startswith("/") and not location.startswith("//"):
        raise ValueError("a path without a host")
    parts = urlsplit(f"{scheme}://{location.lstrip('/')}{mark}{query}")
    if not found and "@" in parts.netloc:
        raise ValueError("an email address")
    return parts


def _link(parts: SplitResult) -> Link:
    host, key = _host(parts.netloc), _key(parts)
    path, query, fragment = (part and quote(part, _KEPT_AS_TYPED) for part in parts[2:])
    original, page = _original(parts, archives_only=True), _original(parts)
    return Link(
        url=SplitResult(parts.scheme, host + _port(parts), path, query, fragment).geturl(),
        key=key,
        domain=registrable_domain(_host(original.netloc)),
        address=common_address(key if page is parts else _key(page)),
    )


def _key(parts: SplitResult) -> str:
    path, query = (part and quote(part, _KEPT_AS_TYPED) for part in parts[2:4])
    return _without_www(_host(parts.netloc)) + _port(parts) + _canonical(path, query)


def _host(location: str) -> str:
    """Most locations are just a name, and taking one apart is slow."""
    is_plain = location.isascii() and location.replace(".", "").replace("-", "").isalnum()
    return ascii_host(
        location if is_plain else SplitResult("", location, "", "", "").hostname or ""
    )


def _port(parts: SplitResult) -> str:
    port = parts.port if ":" in parts.netloc else None
    return "" if port in (None, _DEFAULT_PORTS[parts.scheme]) else f":{port}"


def _without_www(host: str) -> str:
    while host.startswith("www.") and host.count(".") > 1:
        host = host.removeprefix("www.")
    return host


def _canonical(path: str, query: str) -> str:
    if not query and _PLAIN_PATH.fullmatch(path):
        return path.rstrip("/")
    # Add a final slash, or the part after the last semicolon would not have its escapes normalised.
    parts = urlsplit(canonicalize_url(f"https://host.invalid{path}/?{query}"))
    kept = "&".join(pair for pair in parts.query.split("&") if not _is_tracking(pair))
    return parts.path.rstrip("/;") + (f"?{kept}" if kept else "")


def _is_tracking(pair: str) -> bool:
    name = pair.partition("=")[0].lower()
    return name in _TRACKING or name.startswith(_TRACKING_PREFIXES)


def _original(parts: SplitResult, archives_only: bool = False) -> SplitResult:
    for _ in range(_MOST_WRAPPERS):
        if (inner := _archived(parts) or (None if archives_only else _inside(parts))) is None:
            break
        parts = inner
    return parts


def _archived(parts: SplitResult) -> SplitResult | None:
    """The Wayback Machine is no wrapper: it is fetched, since it has pages that are gone."""
    host = _without_www(_host(parts.netloc))
    found = _WAYBACK_PATH.match(parts.path) if host in _WAYBACK_HOSTS else None
    return found and _if_valid(f"{found[1]}?{parts.query}")


def _inside(parts: SplitResult) -> SplitResult | None:
    host = _without_www(_host(parts.netloc)) + _port(parts)
    inner = wrapped(host, parts.path, parts.query)
    return _if_valid(inner) if inner else None


def _if_valid(typed: str) -> SplitResult | None:
    try:
        parts = _split(typed, "url")
        _key(parts)
    except (ValueError, Refusal):
        return None
    return parts
