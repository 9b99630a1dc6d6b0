"""Which addresses may be connected to: public ones, and those of hosts that the operator names."""

import asyncio
import socket
from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from core.errors import Refusal
from ingest.fetching.failures import failed, failed_for_now
from ingest.hosts import ascii_host

Resolver = Callable[[str], Awaitable[Sequence[str]]]
"""The addresses of a host name. Raises OSError if it has none."""

_GLOBAL_IPV6 = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")
# Some versions of Python call these global: protocol use, 6to4 relays, documentation, and the
# address at which Azure's machines reach their host.
_NOT_PUBLIC = [
    ip_network(network)
    for network in ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "3fff::/20", "168.63.129.16")
]


async def system_resolver(host: str) -> list[str]:
    answers = await asyncio.get_running_loop().getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return [str(answer[4][0]) for answer in answers]


def is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        carried = IPv4Address(address.packed[-4:]) if address in _NAT64 else address.sixtofour
        if carried is not None:
            return is_public(carried)
        if address not in _GLOBAL_IPV6:
            return False
    listed = any(address in network for network in _NOT_PUBLIC)
    return address.is_global and not address.is_multicast and not listed


class Guard:
    def __init__(self, allowed_hosts: Iterable[str], resolver: Resolver) -> None:
        self._allowed = set(map(_spelled, allowed_hosts))
        self._resolver = resolver

    async def addresses(self, host: str) -> tuple[str, ...]:
        """Return all of a host's addresses. Refuse the host if any of them is not public."""
        allowed = _spelled(host) in self._allowed
        if not allowed and host.rpartition(".")[2] == "localhost":
            raise _not_public(host)
        found = _literal(host) or await self._resolved(host)
        if not allowed and not all(is_public(ip_address(address)) for address in found):
            raise _not_public(host)
        return found

    async def _resolved(self, host: str) -> tuple[str, ...]:
        with suppress(OSError, UnicodeError):
            if answers := await self._resolver(host):
                return tuple(dict.fromkeys(answers))
        raise failed_for_now(f"No site named {host} was found. Check the address.")


def _spelled(host: str) -> str:
    try:
        return ascii_host(host.strip("[]"))
    except ValueError:
        return host.lower()


def _literal(host: str) -> tuple[str, ...]:
    with suppress(ValueError):
        return (str(ip_address(host)),)
    # The system also reads hexadecimal, octal and shortened numbers as addresses.
    with suppress(OSError):
        return (socket.inet_ntoa(socket.inet_aton(host)),)
    return ()


def _not_public(host: str) -> Refusal:
    return failed(
        f"{host} is not a public address, so it is not requested. "
        "An operator can admit it with NEWSWEAVE_FETCH_ALLOWED_HOSTS."
    )
