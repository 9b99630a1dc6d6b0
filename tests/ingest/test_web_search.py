import asyncio
import logging
import threading

import pytest

from core.errors import ErrorCode, Refusal
from core.settings import Settings
from core.verdicts import Label
from ingest.evidence.web_search import search_fact_checks, search_web
from tests.outside import GOOGLE_KEY, Answer, google_claim, google_fact_checks, searxng

RESULTS = [
    {"url": f"https://herald.example/{n}", "title": f"Ferry {n}", "content": "It runs."}
    for n in range(25)
]
CLAIMS = [google_claim(f"Ferry {n} sank", "False") for n in range(25)]


def web(server, query="ferry", **options):
    return asyncio.run(search_web(Settings(searxng_url=server.url), query, **options))


def google(server, language=None, **options):
    settings = Settings(google_fact_check_url=server.url, google_fact_check_key=GOOGLE_KEY)
    return asyncio.run(search_fact_checks(settings, "ferry", language, **options))


def refusal(search, server):
    with pytest.raises(Refusal) as raised:
        search(server)
    return raised.value


both = pytest.mark.parametrize(
    ("search", "stand_in", "items"),
    [(web, searxng, RESULTS), (google, google_fact_checks, CLAIMS)],
    ids=["searxng", "google"],
)


@both
def test_pages_are_read_until_there_are_enough_or_no_more(search, stand_in, items):
    with stand_in(items) as server:
        assert (len(search(server, most=12)), len(server.requests)) == (12, 2)
        assert len(set(search(server, most=99))) == 25
    with stand_in([]) as server:
        assert (search(server), len(server.requests)) == ([], 1)


@both
def test_a_service_that_is_asked_too_often_says_how_long_to_wait(search, stand_in, items):
    with stand_in(items) as server:
        for header, wait in [("7", 7), ("soon", 60), ("Mon, 01 Jan 2001 00:00:00 GMT", 1)]:
            server.next_answers.append(Answer(status=429, headers={"Retry-After": header}))
            refused = refusal(search, server)
            assert (refused.code, refused.retry_after) == (ErrorCode.RATE_LIMITED, wait)


@both
def test_a_broken_or_silent_service_is_unavailable(search, stand_in, items, monkeypatch):
    with stand_in(items) as server:
        for answer in (Answer(status=503), "<html>", [1], b"\xff"):
            server.next_answers.append(answer)
            assert refusal(search, server).code is ErrorCode.UNAVAILABLE

        monkeypatch.setattr("ingest.evidence.search_services.SECONDS", 0.1)
        over = threading.Event()
        server.next_answers.append(lambda _: over.wait(10) and {})
        refused = refusal(search, server)
        over.set()

    assert refused.code is ErrorCode.UNAVAILABLE and "did not finish" in refused.message


def test_searxng_results_without_an_address_and_repeats_are_left_out():
    with searxng([{"url": None}, {"url": "magnet:?a"}, RESULTS[0], RESULTS[0]]) as server:
        [result] = web(server)

    assert (result.link.url, result.title, result.snippet) == tuple(RESULTS[0].values())


def test_a_text_cannot_give_searxng_orders():
    with searxng([]) as server:
        web(server, "!! ferry !images :fr <3 sank!")

    assert server.requests[0].query["q"] == "ferry images fr 3 sank!"


def test_searxng_without_json_is_a_fault_and_with_a_suspended_engine_is_not():
    with searxng(RESULTS, formats=["html"]) as server:
        assert "search.formats" in refusal(web, server).message
        server.next_answers.append({"results": [], "unresponsive_engines": [["one", "timeout"]]})
        assert web(server) == []


def test_google_is_asked_in_the_language_given():
    with google_fact_checks([*CLAIMS, google_claim("Se hundió", "Bulo", languageCode="es")]) as api:
        assert [(each.claim, each.label) for each in google(api, "es")] == [
            ("Se hundió", Label.FAKE)
        ]


def test_the_key_is_in_no_address_message_or_log(caplog):
    caplog.set_level(logging.DEBUG)
    with google_fact_checks(CLAIMS, key="another") as server:
        message = refusal(google, server).message

    assert "NEWSWEAVE_GOOGLE_FACT_CHECK_KEY" in message
    assert GOOGLE_KEY not in f"{message} {caplog.text} {server.requests[0].query}"


def test_nothing_is_asked_until_it_is_configured():
    with google_fact_checks(CLAIMS) as server:
        settings = Settings(google_fact_check_url=server.url, google_fact_check_key=None)
        assert asyncio.run(search_fact_checks(settings, "ferry", None)) == server.requests == []
    assert asyncio.run(search_web(Settings(searxng_url=None), "ferry")) == []


def test_searxngs_limiter_lets_four_requests_through_and_is_then_named():
    with searxng(RESULTS[:1], limiter=True) as server:
        assert [len(web(server, most=1)) for _ in range(3)] == [1] * 3
        assert len(web(server)) == 1
        refused = refusal(web, server)

    assert ("limiter" in refused.message, refused.retry_after) == (True, 900)
