"""Host names: one spelling for each, and the registrable domain that it belongs to."""

import ipaddress
import re
from functools import lru_cache
from urllib.parse import unquote

import idna
from tldextract import TLDExtract

_MAX_HOST = 253
_LABEL = re.compile(r"[a-z0-9_-]{1,63}")

# The bundled list only: nothing is fetched and nothing is written.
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
    # Where the owner's name is itself on the list (www.gov.uk), "www" names nobody else.
    if not parts.domain or (parts.domain == "www" and "." in parts.suffix):
        return parts.suffix
    return f"{parts.domain}.{parts.suffix}"


def has_public_suffix(host: str) -> bool:
    return bool(_split(host).suffix)
