"""Normalises host names, and finds the registrable domain that each belongs to."""

import ipaddress
import re
from functools import lru_cache
from urllib.parse import unquote

import idna
from tldextract import TLDExtract

_MAX_HOST = 253
_LABEL = re.compile(r"[a-z0-9_-]{1,63}")

# Use only the bundled public suffix list, so that nothing is fetched or written.
_split = TLDExtract(cache_dir=None, suffix_list_urls=(), include_psl_private_domains=True)


@lru_cache(maxsize=2_048)
def ascii_host(host: str) -> str:
    """The host in lower-case ASCII. Raises ValueError if it is no host on the web."""
    if ":" in host:
        return f"[{ipaddress.IPv6Address(host.partition('%')[0]).compressed}]"
    labels = idna.uts46_remap(unquote(host), std3_rules=False).removesuffix(".").split(".")
    if labels[-1].isdigit():
        return str(ipaddress.IPv4Address(".".join(labels)))
    name = ".".join(label if label.isascii() else idna.alabel(label).decode() for label in labels)
    if len(name) > _MAX_HOST or not all(map(_LABEL.fullmatch, name.split("."))):
        raise ValueError("not a host name")
    if len(labels) == 1 and name != "localhost":
        raise ValueError("a word, not a host name")
    return name


@lru_cache(maxsize=2_048)
def registrable_domain(host: str) -> str:
    """The domain that one owner holds, for a host as `ascii_host` spells it."""
    if host.startswith("[") or host.rpartition(".")[2].isdigit():
        return host
    parts = _split(host)
    if not parts.suffix:
        return ".".join(host.split(".")[-2:])
    # If a site's own name is a public suffix (www.gov.uk), "www" is not a separate owner.
    if not parts.domain or (parts.domain == "www" and "." in parts.suffix):
        return parts.suffix
    return f"{parts.domain}.{parts.suffix}"


def is_a_site(host: str) -> bool:
    """Whether it is an IP address or has a site's ending, unlike two words with a dot between."""
    ending = host.rpartition(".")[2]
    return ending == "example" or ending.isdigit() or bool(_split(host).suffix)
