import json
import threading

import pytest
from standardwebhooks import Webhook

from tests.harness import ERRORS, PATIENCE, eventually
from tests.outside import Answer, web_server

OWN = "{ account { webhooks { paused deliveries { status error } } } }"


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1")


@pytest.fixture
def endpoint():
    with web_server({"/": b"ok"}) as server:
        yield server


def create(site, token, url, **given):
    selection = f"{{ webhook {{ id cursor }} secret {ERRORS} }}"
    return site.mutate("createWebhook", "WebhookInput", token, selection, url=url, **given)


def cursors(endpoint):
    return [json.loads(request.body)["data"]["cursor"] for request in endpoint.requests]


def test_events_arrive_signed_and_in_order_through_a_failure_and_can_be_replayed(site, endpoint):
    token = site.token()
    made = create(site, token, endpoint.url, filter={"labelChangesOnly": True})
    endpoint.next_answers.append(Answer(status=500))
    for n in range(3):
        article = site.submit(f"Notice {n}")
    site.vote(token, article, "FAKE")
    site.vote(site.token(), article, "FAKE")
    wanted = [event["cursor"] for event in site.events(filter={"labelChangesOnly": True})]

    eventually(lambda: len(endpoint.requests) == 5)
    assert cursors(endpoint) == wanted[:1] + wanted
    for request in endpoint.requests:
        assert (
            Webhook(made["secret"]).verify(request.body, dict(request.headers))["type"]
            == "verdict.updated"
        )
    assert len({request.headers["webhook-id"] for request in endpoint.requests}) == 4
    assert site.ask(OWN, token)["account"]["webhooks"][0]["deliveries"][-1]["status"] == 500
    assert made["secret"] not in str(site.cypher("MATCH (n) RETURN properties(n)"))

    eventually(lambda: site.cypher("MATCH (w:Webhook {held: false, delivered: 5}) RETURN w.id"))
    site.act("resumeWebhook", token, id=made["webhook"]["id"], after=wanted[1])
    assert eventually(lambda: cursors(endpoint)[5:] == wanted[2:])


def test_an_endpoint_that_hangs_delays_no_other(site, endpoint):
    release = threading.Event()
    with web_server({"/": lambda _: release.wait(PATIENCE) and b"ok"}) as hanging:
        for server in (hanging, endpoint):
            create(site, site.token(), server.url)
        try:
            for n in range(3):
                site.submit(f"Notice {n}")
            eventually(lambda: len(endpoint.requests) == 3 and hanging.requests)
            assert len(set(cursors(hanging))) == 1
        finally:
            release.set()
        site.stop()


def test_long_failure_pauses_a_webhook_and_resuming_loses_nothing(open_site, endpoint):
    site = open_site(fetch_allowed_hosts="127.0.0.1", webhook_pause_hours=1e-6)
    token = site.token()
    id_ = create(site, token, endpoint.url)["webhook"]["id"]
    endpoint.next_answers.extend([Answer(status=503)] * 2)
    site.submit("Notice 0")
    eventually(lambda: site.ask(OWN, token)["account"]["webhooks"][0]["paused"])
    site.submit("Notice 1")

    assert site.try_act("resumeWebhook", site.token(), id=id_)[0]["code"] == "NOT_FOUND"
    site.act("resumeWebhook", token, id=id_)

    assert eventually(lambda: cursors(endpoint)[2:] == [event["cursor"] for event in site.events()])
    site.act("deleteWebhook", token, id=id_)
    assert site.cypher("MATCH (n:Webhook|Delivery) RETURN n") == []


def test_a_webhooks_address_passes_the_guard_of_fetched_links(open_site, endpoint):
    site = open_site()

    [error] = create(site, site.token(), endpoint.url)["errors"]

    assert (error["field"], endpoint.requests) == ("url", [])


def test_a_receivers_retry_after_is_honoured(site, endpoint):
    create(site, site.token(), endpoint.url)
    endpoint.next_answers.append(Answer(status=429, headers={"Retry-After": "3600"}))

    site.submit("A notice")

    waiting = "MATCH (w:Webhook) WHERE w.dueAt > datetime() + duration('PT55M') RETURN w.id"
    eventually(lambda: site.cypher(waiting))
    assert len(endpoint.requests) == 1
