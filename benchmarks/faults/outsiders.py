"""Those who stay up while Newsweave is killed: subscribers, a webhook and a fact-checker."""

import json
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import cycle

from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from benchmarks.faults.clients import claim

_SUBSCRIBE = "subscription($after: String) { verdictUpdated(after: $after) { cursor } }"
_LISTED = 20


def follow(ports: Sequence[int], start: str, heard: list[str], stop: threading.Event) -> None:
    """Subscribe as the manual says: after a break, go on from the last cursor."""
    for port in cycle(ports):
        with (
            suppress(OSError, WebSocketException),
            connect(
                f"ws://127.0.0.1:{port}/graphql", subprotocols=["graphql-transport-ws"], proxy=None
            ) as socket,
        ):
            socket.send(json.dumps({"type": "connection_init"}))
            socket.recv(10)
            payload = {"query": _SUBSCRIBE, "variables": {"after": heard[-1] if heard else start}}
            socket.send(json.dumps({"type": "subscribe", "id": "1", "payload": payload}))
            while not stop.is_set():
                with suppress(TimeoutError):
                    message = json.loads(socket.recv(0.5))
                    if message["type"] != "next" or "errors" in message["payload"]:
                        break
                    heard.append(message["payload"]["data"]["verdictUpdated"]["cursor"])
        if stop.wait(0.2):
            return


@dataclass(slots=True)
class Outside:
    """A server that takes webhooks, and publishes a list of fact-checks."""

    url: str = ""
    posted: list[str] = field(default_factory=list)
    edition: int = 0

    def ratings(self) -> dict[str, str]:
        """From one edition to another, fact-checks come and go, and ratings are corrected."""
        numbers = range(self.edition // 4, self.edition + _LISTED)
        return {claim(5 * n): "Mixed" if n == self.edition else "False" for n in numbers}


@contextmanager
def outside_server() -> Iterator[Outside]:
    outside = Outside()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            rows = [{"claim": c, "rating": rating} for c, rating in outside.ratings().items()]
            self._answer(json.dumps(rows).encode())

        def do_POST(self) -> None:
            with suppress(ValueError):  # The sender was killed in the middle.
                body = json.loads(self.rfile.read(int(self.headers.get("content-length", 0))))
                outside.posted.append(body["data"]["cursor"])
                self._answer(b"")

        def _answer(self, body: bytes) -> None:
            with suppress(ConnectionError):
                self.send_response(200)
                self.send_header("content-length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        outside.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever).start()
        try:
            yield outside
        finally:
            server.shutdown()
