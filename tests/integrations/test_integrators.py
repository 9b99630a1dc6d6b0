import json
import logging
import socket

import pytest
from websockets.exceptions import ConnectionClosed

from cli.support.logs import JsonFormatter
from tests.harness import ERRORS
from tests.stories import REPORT

ME = "{ me { role } }"


def make_key(site, token, **given):
    selection = f"{{ key apiKey {{ id }} {ERRORS} }}"
    return site.mutate("createApiKey", "ApiKeyInput", token, selection, name="Ours", **given)


def test_a_key_has_its_role_is_stored_hashed_and_can_be_revoked(site):
    editor = site.token("reviewer")
    made = make_key(site, editor, role="READER")

    assert site.ask(ME, made["key"])["me"] == {"role": "READER"}
    assert made["key"] not in str(site.cypher("MATCH (n) RETURN properties(n)"))
    assert make_key(site, editor, role="ADMIN")["errors"][0]["code"] == "FORBIDDEN"
    assert make_key(site, made["key"])["errors"][0]["code"] == "FORBIDDEN"
    assert (
        make_key(site, editor, requestsPerMinute=10**6)["errors"][0]["field"] == "requestsPerMinute"
    )
    site.act("revokeApiKey", editor, id=made["apiKey"]["id"])
    assert site.error(ME, made["key"])["code"] == "UNAUTHENTICATED"


def test_a_key_has_a_rate_limit_of_its_own(open_site):
    site = open_site(rate_limits=True)
    key = make_key(site, site.token(), requestsPerMinute=2)["key"]

    assert [site.post(ME, key).status_code for _ in range(3)] == [200, 200, 429]
    assert site.error(ME, key)["retryAfter"] > 0
    assert site.post(ME).status_code == 200


@pytest.mark.parametrize(("proxies", "second"), [("", 429), ("127.0.0.1", 200)])
def test_a_forwarded_address_is_believed_only_from_a_trusted_proxy(open_site, proxies, second):
    site = open_site(rate_limits=True, requests_per_minute=1, trusted_proxies=proxies)

    statuses = [
        site.http.post(
            "/graphql", json={"query": ME}, headers={"x-forwarded-for": address}
        ).status_code
        for address in ("192.0.2.1", "192.0.2.2")
    ]

    assert statuses == [200, second]


def test_a_batch_has_a_result_for_each_article(site):
    query = f"""mutation($inputs: [SubmitArticleInput!]!) {{
        submitArticles(inputs: $inputs) {{ results {{ article {{ text }} {ERRORS} }} {ERRORS} }}
    }}"""

    batch = site.ask(query, inputs=[{"text": "One"}, {}, {"text": "Two"}])["submitArticles"]
    too_many = site.ask(query, inputs=[{"text": "One"}] * 101)["submitArticles"]

    assert [result["article"] for result in batch["results"]] == [
        {"text": "One"},
        None,
        {"text": "Two"},
    ]
    assert batch["results"][1]["errors"][0]["field"] == "text"
    assert (too_many["results"], too_many["errors"][0]["code"]) == ([], "TOO_LARGE")


def test_history_shows_how_a_verdict_came_to_be(site):
    article, editor = site.submit(REPORT), site.token("reviewer")
    site.submit("Another")
    site.review(editor, site.vote(editor, article, "FAKE"), "REAL")

    found = site.article(article, "history { cause } last: history(first: 1) { cause }")

    assert [event["cause"] for event in found["history"]] == ["submitted", "vote", "review"]
    assert found["last"] == [{"cause": "review"}]


def test_metrics_need_a_token_and_logs_hold_no_secret(open_site, caplog):
    assert open_site().http.get("/metrics").status_code == 404
    site = open_site(metrics_token="a token for metrics")
    with caplog.at_level(logging.INFO, "newsweave"):
        reply = site.post(
            'mutation { register(input: {username: "ada", password: "hunter2!"}) { token } }'
        )

    scraped = site.http.get(
        "/metrics", headers={"authorization": "Bearer a token for metrics"}
    ).text

    assert site.http.get("/metrics").status_code == 401
    assert 'newsweave_operations_total{outcome="OK",type="mutation"' in scraped
    assert "newsweave_neo4j_up 1.0" in scraped
    [line] = [JsonFormatter().format(record) for record in caplog.records]
    assert json.loads(line)["requestId"] == reply.headers["x-request-id"]
    assert "hunter2" not in line


def test_a_subscriber_that_stops_reading_is_dropped_with_a_reason_and_can_resume(open_site):
    site = open_site(slow_subscriber_seconds=0.5)
    article, token = site.submit("word " * 39_000), site.token()
    for choice in ["REAL", "FAKE"] * 15:
        site.vote(token, article, choice)
    first, *rest = site.events("cursor")
    heavy = "cursor article { " + " ".join(f"copy{n}: text" for n in range(5)) + " }"
    heard = []

    with site.socket(options={"max_queue": 1, "compression": None}) as stalled:
        stalled.opened.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 200_000)
        stalled.subscribe(heavy, after=first["cursor"])
        site.await_subscribers(1)
        site.await_subscribers(0)
        with pytest.raises(ConnectionClosed, match="last cursor"):
            while True:
                heard.append({"cursor": stalled.event()["cursor"]})
    assert 0 < len(heard) < len(rest)
    with site.socket() as again:
        again.subscribe("cursor", after=heard[-1]["cursor"])
        heard += [again.event() for _ in rest[len(heard) :]]

    assert heard == rest
