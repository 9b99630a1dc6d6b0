import asyncio
import gzip
import time
import zlib
from contextlib import aclosing
from itertools import repeat
from pathlib import Path

import pytest

from core.errors import Refusal
from core.settings import Settings
from ingest.fetching import Fetcher, downloaded
from ingest.fetching.fetcher import MAX_REDIRECTS
from ingest.urls import parse_link
from tests.outside import Answer, web_server

SETTINGS = Settings(fetch_allowed_hosts="127.0.0.1")
GZIP = {"Content-Encoding": "gzip"}


def fetch(server, *arguments, method="get", **options):
    async def run():
        async with aclosing(Fetcher(SETTINGS)) as fetcher:
            return await getattr(fetcher, method)(parse_link(server.url), *arguments, **options)

    return asyncio.run(run())


def dripping():
    for _ in range(500):
        time.sleep(0.02)
        yield b"."


@pytest.mark.parametrize(("coding", "pack"), [("gzip", gzip.compress), ("deflate", zlib.compress)])
def test_a_packed_reply_of_exactly_the_limit_is_unpacked(coding, pack):
    body = b"news " * 100_000
    with web_server({"/": Answer(pack(body), headers={"Content-Encoding": coding})}) as server:
        assert fetch(server, max_bytes=len(body)).body == body


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (Answer(repeat(b"x" * 10_000, 100_000)), "larger than 100,000"),
        (Answer(gzip.compress(bytes(20_000_000)), headers=GZIP), "larger than 100,000"),
        (Answer(gzip.compress(b"news")[:-9], headers=GZIP), "cut off"),
        (Answer(b"not packed", headers=GZIP), "damaged"),
        (Answer(b"news", headers={"Content-Encoding": "br"}), "not asked for"),
        (Answer(b"news", headers={"Content-Length": 99}), "cut off"),
    ],
)
def test_an_endless_huge_or_broken_reply_is_refused(answer, cause):
    with web_server({"/": answer}) as server, pytest.raises(Refusal, match=cause):
        fetch(server, max_bytes=100_000)


def test_a_reply_that_drips_is_stopped_at_the_time_limit():
    with web_server({"/": dripping()}) as server, pytest.raises(Refusal, match="did not finish"):
        fetch(server, seconds=0.2)


def test_a_loop_of_redirects_ends():
    with web_server({"/": Answer(status=301, headers={"Location": "/"})}) as server:
        with pytest.raises(Refusal, match="redirects more"):
            fetch(server)
        assert len(server.requests) == MAX_REDIRECTS + 1


def test_an_error_status_is_returned_and_no_cookie_or_proxy_is_used(monkeypatch):
    routes = {"/": Answer(status=302, headers={"Location": "/gone", "Set-Cookie": "a=1"})}
    with web_server(routes) as server, web_server({}) as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        reply = fetch(server)

    assert (reply.status, reply.body, reply.link.url) == (404, b"Not found", f"{server.url}/gone")
    assert (server.requests[1].headers["Cookie"], proxy.requests) == (None, [])


def test_a_post_is_sent_once_and_its_redirect_is_returned():
    with web_server({"/": Answer(status=307, headers={"Location": "/b"})}) as server:
        reply = fetch(server, b"{}", {"Webhook-Id": "7"}, method="post")

    [request] = server.requests
    assert (request.method, request.body, request.headers["webhook-id"]) == ("POST", b"{}", "7")
    assert (reply.status, reply.headers["LOCATION"]) == (307, "/b")


def test_a_download_keeps_its_name_and_is_deleted_afterwards():
    with web_server({"/atlas.md": "Norvale"}) as server:
        with downloaded(f"{server.url}/atlas.md?v=1", SETTINGS) as path:
            assert (path.name, path.read_text()) == ("atlas.md", "Norvale")
        assert not path.exists()
        with pytest.raises(Refusal, match="status 404"), downloaded(server.url, SETTINGS):
            pass


def test_a_path_is_not_downloaded():
    with downloaded("checks.example/a.csv", SETTINGS) as path:
        assert path == Path("checks.example/a.csv")
