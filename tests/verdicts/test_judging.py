import random
import threading
from concurrent.futures import ThreadPoolExecutor

import neo4j
import pytest

from core.errors import Refusal
from graph.articles import tallies
from graph.runtime.store import DEADLOCK_MET
from tests.harness import PATIENCE, eventually
from tests.invariants import assert_last_events_are_the_verdicts, assert_sums_equal_traversal
from tests.stories import RANT, numbered


def test_sums_and_events_agree_with_the_graph_after_mixed_concurrent_work(site, caplog):
    editor, readers = site.token("reviewer"), [site.token() for _ in range(3)]
    texts = (
        [numbered(n) for n in range(8)] + [f"{RANT} {n}" for n in range(4)] + ["😱", "Too short"]
    )

    def act(seed):
        dice = random.Random(seed)
        text = dice.choice(texts)
        date = f"2025-01-{dice.randint(1, 28):02}T00:00:00Z"
        token = dice.choice([editor, editor, None, *readers])
        url = f"https://site{dice.randrange(3)}.example/{seed}"
        article = site.submit(
            text, token, url=url, publishedAt=date, title=dice.choice(["Tax", None])
        )
        choice = dice.choice(["REAL", "FAKE", "UNCERTAIN"])
        if dice.random() < 0.3:
            site.review(editor, article, choice)
        else:
            site.vote(dice.choice(readers), article, choice)

    with ThreadPoolExecutor(6) as clients:
        list(clients.map(act, range(80)))

    assert_sums_equal_traversal(site)
    assert_last_events_are_the_verdicts(site)
    assert site.run(tallies.are_right(site.services.store))
    assert DEADLOCK_MET not in caplog.text


def test_the_newest_fifty_are_refilled_when_one_of_them_stops_counting(site):
    editor = site.token("reviewer")
    for n in range(53):
        site.submit(numbered(n), editor, url=f"https://echo.example/{n}")

    site.submit(numbered(52), editor, url="herald.example/a", publishedAt="2020-01-01T00:00:00Z")

    trust = site.ask('{ source(domain: "echo.example") { trust { articleCount } } }')
    assert trust["source"]["trust"]["articleCount"] == 52
    assert_sums_equal_traversal(site)


def test_a_write_that_deadlocks_with_an_analysts_is_logged_and_tried_again(site, caplog):
    reader, article = site.token(), site.submit(numbered(1))
    auth = (site.connection.user, site.connection.password)
    blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status"

    with (
        ThreadPoolExecutor(1) as beside,
        neo4j.GraphDatabase.driver(site.connection.uri, auth=auth) as driver,
        driver.session() as session,
        session.begin_transaction() as analyst,
    ):
        # Neo4j ends the transaction that holds fewer locks.
        analyst.run("UNWIND range(1, 200) AS n CREATE (:Setting {name: toString(n)})").consume()
        analyst.run("MATCH (l:Ledger) SET l.note = 1").consume()
        voting = beside.submit(site.vote, reader, article, "FAKE")
        eventually(lambda: site.cypher(blocked))
        analyst.run("MATCH (turn:Lock {name: 'turn'}) SET turn.note = 1").consume()
        analyst.rollback()

    assert voting.result()["consensus"]["total"] == 1
    assert DEADLOCK_MET in caplog.text


def test_a_process_that_hangs_in_its_turn_loses_it(open_site):
    hanging, other = open_site(neo4j_timeout_seconds=1), open_site()
    began, woken = threading.Event(), threading.Event()

    async def hang(_):
        began.set()
        woken.wait(PATIENCE)

    with ThreadPoolExecutor(1) as beside:
        hung = beside.submit(hanging.run, hanging.services.store.write(hang))
        began.wait(PATIENCE)
        try:
            assert other.submit(RANT)["id"]
        finally:
            woken.set()
        with pytest.raises(Refusal, match="not answering"):
            hung.result()
