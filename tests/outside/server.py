"""A web server that answers as it is told and remembers what it was asked."""

import json
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


@dataclass(frozen=True)
class Answer:
    body: object = b""
    """Bytes; a str, sent as HTML; a dict or list, sent as JSON; or an iterator of bytes."""
    status: int = 200
    headers: dict = field(default_factory=dict)


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    query: dict
    headers: Message
    body: bytes


@dataclass(frozen=True)
class Server:
    url: str
    routes: dict
    requests: list = field(default_factory=list)
    next_answers: list = field(default_factory=list)
    """Given first, one a request, whatever the path: a way to make a service fail for a while."""

    def answer(self, request):
        self.requests.append(request)
        if self.next_answers:
            route = self.next_answers.pop(0)
        else:
            route = self.routes.get(request.path, Answer("Not found", 404))
        answer = route(request) if callable(route) else route
        return answer if isinstance(answer, Answer) else Answer(answer)


@contextmanager
def web_server(routes):
    """`routes` maps a path to an Answer, a body, or a function from the Request to either."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as http:
        http.stand_in = Server(f"http://127.0.0.1:{http.server_port}", routes)
        thread = threading.Thread(target=http.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield http.stand_in
        finally:
            http.shutdown()
            thread.join()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(self.command, url.path, dict(parse_qsl(url.query)), self.headers, body)
        answer = self.server.stand_in.answer(request)
        with suppress(ConnectionError):
            self._send(answer)

    do_POST = do_GET

    def _send(self, answer):
        body, headers = answer.body, {}
        if isinstance(body, dict | list):
            body, headers = json.dumps(body).encode(), {"Content-Type": "application/json"}
        elif isinstance(body, str):
            body, headers = body.encode(), {"Content-Type": "text/html; charset=utf-8"}
        if isinstance(body, bytes):
            body, headers = [body], headers | {"Content-Length": len(body)}
        self.send_response(answer.status)
        for name, value in (headers | answer.headers).items():
            self.send_header(name, value)
        self.end_headers()
        for chunk in body:
            self.wfile.write(chunk)

    def log_message(self, *_):
        pass
