"""Which loopback ports the server listens on."""

import socket
from contextlib import ExitStack
from dataclasses import dataclass

from core.errors import invalid, unavailable
from core.settings import Settings

LOOPBACK = "127.0.0.1"
_ANY_PORT = 0


@dataclass(frozen=True, slots=True)
class Ports:
    bolt: int
    http: int

    @property
    def bolt_uri(self) -> str:
        return f"bolt://{LOOPBACK}:{self.bolt}"

    @property
    def browser_url(self) -> str:
        return f"http://{LOOPBACK}:{self.http}/browser/"


USUAL_PORTS = Ports(bolt=7687, http=7474)


def choose_ports(settings: Settings, preferred: Ports) -> Ports:
    """Use the ports in the settings, or else the preferred ones, or else any that are free."""
    bolt, http = settings.local_bolt_port, settings.local_http_port
    if bolt and bolt == http:
        raise invalid(
            f"NEWSWEAVE_LOCAL_BOLT_PORT and NEWSWEAVE_LOCAL_HTTP_PORT are both {bolt}. "
            "Give each a port of its own."
        )
    # Each is held until both are chosen, so they differ.
    with ExitStack() as held:
        bolt = bolt and _demand(held, bolt, "NEWSWEAVE_LOCAL_BOLT_PORT")
        http = http and _demand(held, http, "NEWSWEAVE_LOCAL_HTTP_PORT")
        return Ports(bolt or _prefer(held, preferred.bolt), http or _prefer(held, preferred.http))


def _demand(held: ExitStack, port: int, setting: str) -> int:
    try:
        return _hold(held, port)
    except OSError as error:
        raise unavailable(
            f"Neo4j cannot listen on port {port}: {error.strerror}. Change {setting}, "
            "or unset it to have a free port chosen."
        ) from error


def _prefer(held: ExitStack, port: int) -> int:
    try:
        return _hold(held, port)
    except OSError:
        return _hold(held, _ANY_PORT)


def _hold(held: ExitStack, port: int) -> int:
    listener = held.enter_context(socket.socket())
    # Set as the server sets it, so that lingering connections do not make a port look taken.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    listener.bind((LOOPBACK, port))
    listener.listen()
    return int(listener.getsockname()[1])
