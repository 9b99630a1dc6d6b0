"""The many addresses of one page: wrappers around it, and its mobile and AMP versions."""

import re
import tomllib
from contextlib import suppress
from importlib.resources import files
from urllib.parse import parse_qs, quote, unquote

from core.platforms import PLATFORMS
from ingest.hosts import registrable_domain

_TABLES = tomllib.loads(files("ingest").joinpath("addresses.toml").read_text(encoding="utf-8"))
_WRAPPERS = [(re.compile(row["at"]), row.get("parameters", ())) for row in _TABLES["wrappers"]]
_ALIASES = [(re.compile(row["at"]), row["is"]) for row in _TABLES["aliases"]]

_TRANSLATED = ".translate.goog"
_ADDED_BY_A_WRAPPER = ("_x_tr_", "amp_js_v", "amp_gsa", "amp_r=", "amp_tf", "usqp=", "aoh=")
_VERSION_HOSTS = frozenset(("m", "mobile", "amp"))
_AMP_PATH = re.compile(r"^/amp(?=/.)|(?<=.)[/.]amp(?=(?:\.html)?$)")
_AMP_QUERY = re.compile(r"(?:_?amp=(?:1|true|)|output(?:type)?=amp|m=[01])", re.IGNORECASE)


def wrapped(host: str, path: str, query: str) -> str | None:
    """The address that a known wrapper leads to. `host` has no "www."."""
    own = "&".join(pair for pair in query.split("&") if not pair.startswith(_ADDED_BY_A_WRAPPER))
    rest = f"?{own}" if own else ""
    if host.endswith(_TRANSLATED):
        # Google writes the site's dots as hyphens, and doubles its hyphens.
        pieces = host.removesuffix(_TRANSLATED).split("--")
        return "-".join(piece.replace("-", ".") for piece in pieces) + path + rest
    for pattern, parameters in _WRAPPERS:
        if found := pattern.fullmatch(host + (path or "/")):
            if not parameters:
                inner = found["address"]
                return (unquote(inner) if "%3a" in inner[:8].lower() else inner) + rest
            given = {value for name in parameters for value in parse_qs(query).get(name, ())}
            # With two different ones, there is no telling which the wrapper would follow.
            return given.pop() if len(given) == 1 else None
    return None


def common_address(key: str) -> str:
    """What all the addresses of a page have in common, from the `Link.key` of any of them."""
    location, _, query = key.partition("?")
    for pattern, template in _ALIASES:
        if found := pattern.fullmatch(location):
            given = {k: quote(v[0], "") for k, v in parse_qs(query).items() if len(v) == 1}
            with suppress(KeyError):
                return str(template.format_map(given | found.groupdict()))
    host, slash, path = location.partition("/")
    domain = registrable_domain(host.partition(":")[0])
    # On a platform, "m" or "amp" may be somebody's name.
    if domain in PLATFORMS:
        return key
    labels = host.split(".")
    own = len(labels) - len(domain.split("."))
    host = ".".join(
        each for at, each in enumerate(labels) if at >= own or each not in _VERSION_HOSTS
    )
    query = "&".join(pair for pair in query.split("&") if not _AMP_QUERY.fullmatch(pair))
    return host + _AMP_PATH.sub("", slash + path) + (f"?{query}" if query else "")
