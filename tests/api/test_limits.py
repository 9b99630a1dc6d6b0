import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from graphql import get_introspection_query
from websockets.exceptions import InvalidStatus

from graph.articles import article_listing
from tests.harness import PATIENCE, eventually
from tests.stories import REPORT

NESTED = (
    "{ articles(first: 1) { nodes { "
    + "similar(first: 1) { article { " * 6
    + "id"
    + " } }" * 7
    + " }"
)
FRAGMENT_BOMB = "{ ...f0 }" + "".join(
    f"fragment f{n} on Query {{ ...f{n + 1} ...f{n + 1} }}" for n in range(40)
)
COSTLY = """query($n: Int! = 100) { articles(first: $n) { nodes { ...more } } }
    fragment more on Article {
        source { articles(first: $n) { nodes { votes { nodes { id } } } } }
    }"""


@pytest.mark.parametrize(
    ("query", "word"),
    [
        (NESTED, "depth"),
        ("{ a " * 1200 + "}" * 1200, "depth"),
        ("{ " + " ".join(f"t{n}: topics {{ id }}" for n in range(31)) + " }", "aliases"),
        ("{ " + "__typename " * 6000 + "}", "tokens"),
        (FRAGMENT_BOMB, "fields"),
        (COSTLY, "cost"),
        (COSTLY.replace("($n: Int! = 100)", "").replace("$n", "100"), "cost"),
        (COSTLY.replace("votes { nodes { id } }", "text"), "cost"),
    ],
    ids=["deep", "very deep", "aliases", "tokens", "fragments", "cost", "fixed cost", "texts"],
)
def test_a_query_past_a_limit_is_refused_before_it_reads_anything(open_site, query, word):
    site = open_site(worker=False)
    before = site.services.store.statements

    error = site.error(query)

    assert error["code"] == "TOO_LARGE"
    assert word in error["message"]
    assert site.services.store.statements == before


def test_introspection_and_ordinary_nested_queries_pass(site):
    assert site.ask(get_introspection_query(descriptions=True))["__schema"]["types"]
    assert site.ask(COSTLY, n=10) == {"articles": {"nodes": []}}


def test_a_query_that_passed_is_refused_when_its_variables_make_it_costly(site):
    cheap = COSTLY.replace("= 100", "= 1")
    site.ask(cheap)

    assert site.error(cheap, n=100)["code"] == "TOO_LARGE"


def test_a_query_that_is_sent_again_follows_its_new_variables(site):
    article = site.submit(REPORT)
    skipping = "query($on: Boolean!) { topics { slug name @skip(if: $on) } }"
    either = """query($id: ID!) { node(id: $id) {
        ... on Article { excerpt(length: 9) verdict { label } } ... on Topic { slug }
    } }"""
    topic = site.ask("{ topics { id slug } }")["topics"][0]

    for on in (False, True, False):
        assert ("name" in site.ask(skipping, on=on)["topics"][0]) is not on
    for _ in range(2):
        assert site.ask(either, id=article["id"])["node"].keys() == {"excerpt", "verdict"}
        assert site.ask(either, id=topic["id"])["node"] == {"slug": topic["slug"]}


@pytest.mark.parametrize(
    "query",
    [
        "{ ...missing }",
        "{ ...a } fragment a on Query { ...a }",
        "{ nope }",
        "{",
        "query($n: Int!) { articles(first: $n) { totalCount } }",
    ],
)
def test_a_mistaken_query_is_invalid_and_no_server_error(site, query):
    assert site.error(query)["code"] == "INVALID"


@pytest.mark.parametrize(
    ("blank", "lines"),
    [("", 0), ("\r\n \r \n", 3), ("\n" * 900_000, 900_000)],
    ids=["none", "mixed", "many"],
)
def test_each_error_names_its_line_and_column(site, blank, lines):
    errors = site.post("{" + blank + "\n  nope" * 90 + "}").json()["errors"]

    assert [each["locations"] for each in errors] == [
        [{"line": lines + 2 + n, "column": 3}] for n in range(90)
    ]


@pytest.mark.parametrize(
    "body", [b"", b"{", b"3", b"[]", b"\xff", b"[" * 100_000, b'{"query": 1}', b"{}"]
)
def test_a_body_that_is_no_graphql_request_is_explained(site, body):
    reply = site.http.post("/graphql", content=body, headers={"content-type": "application/json"})

    assert reply.status_code == 400
    assert reply.json()["errors"][0]["extensions"]["code"] == "INVALID"


def test_a_body_over_two_megabytes_is_refused_without_a_declared_length(site):
    chunks = (b" " * 65536 for _ in range(33))

    reply = site.http.post("/graphql", content=chunks, headers={"content-type": "application/json"})

    assert reply.status_code == 413
    assert reply.json()["errors"][0]["extensions"]["code"] == "TOO_LARGE"


def test_too_many_requests_get_429_with_the_time_to_wait(open_site):
    site = open_site(rate_limits=True, requests_per_minute=3, submissions_per_minute=1)

    codes = [[e["code"] for e in site.try_submit(text="A notice")["errors"]] for _ in range(3)]
    refused = site.post("{ topics { id } }")

    assert codes == [[], ["RATE_LIMITED"], ["RATE_LIMITED"]]
    assert refused.status_code == 429
    assert 1 <= int(refused.headers["retry-after"]) <= 60


def test_a_full_analysis_queue_answers_busy(open_site):
    site = open_site(analysis_threads=1, analysis_queue=1)
    pool, release = site.services.analysis, threading.Event()

    with ThreadPoolExecutor(2) as others:
        for _ in range(2):
            others.submit(site.run, pool.run(lambda: release.wait(PATIENCE)))
        eventually(lambda: pool._room == 0)
        errors = site.try_submit(text=REPORT)["errors"]
        release.set()

    assert errors[0]["code"] == "BUSY"
    assert site.submit(REPORT)


def test_an_unexpected_error_is_masked_and_logged_under_the_request_id(site, monkeypatch, caplog):
    async def broken(*_):
        raise RuntimeError("a secret detail")

    monkeypatch.setattr(article_listing, "page", broken)
    reply = site.post("{ articles { totalCount } }")

    assert "secret detail" not in reply.text
    assert reply.json()["errors"][0]["extensions"]["code"] == "INTERNAL"
    assert reply.headers["x-request-id"] in caplog.text
    assert "a secret detail" in caplog.text


def test_only_configured_origins_are_allowed(open_site):
    site = open_site(cors_origins="https://app.example")

    def allowed(origin):
        headers = {"origin": origin, "access-control-request-method": "POST"}
        return site.http.options("/graphql", headers=headers).headers.get(
            "access-control-allow-origin"
        )

    assert allowed("https://app.example") == "https://app.example"
    assert allowed("https://other.example") is None


def test_a_page_elsewhere_cannot_subscribe_and_the_log_names_the_setting(open_site, caplog):
    site = open_site(cors_origins="https://app.example")

    with site.socket({"origin": "https://app.example"}):
        assert "NEWSWEAVE_CORS_ORIGINS" not in caplog.text
    with pytest.raises(InvalidStatus), site.socket({"origin": "https://other.example"}):
        pass

    assert "'https://other.example' subscribe, add it to NEWSWEAVE_CORS_ORIGINS" in caplog.text
