from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from neo4j import GraphDatabase

from core.paging import Position, encode_cursor
from tests.harness import cypher
from tests.stories import RANT, REPORT
from workflows.runtime import log_reader


def test_a_subscriber_without_a_cursor_hears_only_what_comes_after(site):
    site.submit(RANT)
    with site.socket() as socket:
        socket.subscribe()
        site.await_subscribers()
        article = site.submit(REPORT)

        assert socket.event()["article"]["id"] == article["id"]


def test_a_subscriber_resumes_after_a_restart_and_misses_and_repeats_nothing(open_site):
    before = open_site()
    with before.socket() as socket:
        socket.subscribe("cursor")
        before.await_subscribers()
        before.submit("Notice 0")
        heard = [socket.event()]
    before.submit("Notice 1")
    before.stop()

    after = open_site()
    after.submit("Notice 2")
    with after.socket() as socket:
        socket.subscribe("cursor", after=heard[0]["cursor"])
        after.submit("Notice 3")
        heard += [socket.event() for _ in range(3)]

    assert heard == after.events("cursor")


def test_a_long_replay_joins_concurrent_writes_without_a_gap(open_site, monkeypatch):
    monkeypatch.setattr(log_reader, "_BATCH", 3)
    monkeypatch.setattr(log_reader, "_KEPT", 4)
    site = open_site()
    for n in range(12):
        site.submit(f"Notice {n}")

    with site.socket() as socket, ThreadPoolExecutor(4) as clients:
        socket.subscribe("cursor", after=site.events()[0]["cursor"])
        list(clients.map(site.submit, (f"Latecomer {n}" for n in range(20))))
        heard = [socket.event() for _ in range(31)]

    assert heard == site.events("cursor")[1:]
    numbers = site.cypher("MATCH (e:VerdictEvent) RETURN e.number AS n ORDER BY n")
    assert [row["n"] for row in numbers] == list(range(1, 33))


def test_a_vote_on_one_server_reaches_a_subscriber_on_another(open_site):
    one, other = open_site(), open_site()
    article = one.submit(REPORT)
    with other.socket() as socket:
        socket.subscribe()
        other.await_subscribers()
        voted = one.vote(one.token(), article, "FAKE")

        assert socket.event()["current"]["score"] == voted["verdict"]["score"]


def test_filters_admit_the_same_events_live_and_polled(site):
    editor = site.token("reviewer")
    other = site.submit("市议会周二批准了明年的预算")
    article = site.submit(REPORT, editor, url="https://herald.example/a")
    start = site.events()[-1]["cursor"]
    filters = [
        ({"articleIds": [article["id"]]}, ["vote", "review"]),
        ({"domains": ["www.herald.example"]}, ["vote", "review"]),
        ({"topics": [article["topic"]["slug"]]}, ["vote", "review"]),
        ({"articleIds": [article["id"]], "labelChangesOnly": True}, ["review"]),
    ]

    with site.socket() as socket:
        for wanted, _ in filters:
            socket.subscribe("cause", filter=wanted)
        site.await_subscribers(len(filters))
        site.review(editor, other, "FAKE")
        site.vote(editor, article, "REAL")
        site.review(editor, article, "FAKE")
        messages = [socket.message() for _ in range(7)]

    for number, (wanted, causes) in enumerate(filters):
        live = [m["payload"]["data"]["verdictUpdated"] for m in messages if m["id"] == str(number)]
        assert live == site.events("cause", filter=wanted, after=start)
        assert [event["cause"] for event in live] == causes


@pytest.mark.parametrize("cursor", ["garbage", encode_cursor("verdicts", Position(99))])
def test_a_cursor_that_is_not_of_this_log_is_refused(site, cursor):
    with site.socket() as socket:
        socket.subscribe(after=cursor)
        message = socket.message()

    assert message["type"] == "error"
    assert message["payload"][0]["extensions"] == {"code": "INVALID", "field": "after"}


def test_a_closed_socket_leaves_no_subscriber_behind(site):
    with site.socket() as socket:
        socket.subscribe()
        site.await_subscribers(1)

    site.await_subscribers(0)


@pytest.mark.parametrize("subscribed", [True, False])
def test_an_event_is_waited_for_while_its_commit_is_only_half_shown(site, neo4j, subscribed):
    """Neo4j moves the head before the index has the event, which is imitated here for longer."""
    article = site.submit("The bridge is closed")
    cypher(neo4j, "MATCH (e:VerdictEvent) REMOVE e:VerdictEvent SET e:Unindexed")
    start = site.services.verdict_log.cursor(0)

    def first_event():
        if not subscribed:
            return site.events(after=start)[0]
        with site.socket() as socket:
            socket.subscribe(after=start)
            return socket.event()

    with (
        GraphDatabase.driver(neo4j.uri, auth=(neo4j.user, neo4j.password)) as driver,
        driver.session() as session,
        ThreadPoolExecutor(1) as reader,
        session.begin_transaction() as commit,
    ):
        commit.run("MATCH (l:Ledger {name: 'verdicts'}) SET l.held = true REMOVE l.held")
        commit.run("MATCH (e:Unindexed) REMOVE e:Unindexed SET e:VerdictEvent")
        heard = reader.submit(first_event)
        wait([heard], timeout=0.7)
        commit.commit()

        assert heard.result()["article"]["id"] == article["id"]
