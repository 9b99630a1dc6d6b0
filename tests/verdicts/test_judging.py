import random
from concurrent.futures import ThreadPoolExecutor

import neo4j

from tests.harness import eventually
from tests.invariants import assert_last_events_are_the_verdicts, assert_sums_equal_traversal
from tests.stories import RANT, numbered


def test_sums_and_events_agree_with_the_graph_after_mixed_concurrent_work(site):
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


def test_the_newest_fifty_are_refilled_when_one_of_them_stops_counting(site):
    editor = site.token("reviewer")
    for n in range(53):
        site.submit(numbered(n), editor, url=f"https://echo.example/{n}")

    site.submit(numbered(52), editor, url="herald.example/a", publishedAt="2020-01-01T00:00:00Z")

    trust = site.ask('{ source(domain: "echo.example") { trust { articleCount } } }')
    assert trust["source"]["trust"]["articleCount"] == 52
    assert_sums_equal_traversal(site)


def test_a_removal_that_waits_for_a_voter_holds_up_no_other_verdict(site):
    admin, reader = site.token("admin"), site.token()
    article, voter = site.submit(numbered(1)), site.id_of(reader)
    site.vote(reader, article, "FAKE")
    auth = (site.connection.user, site.connection.password)
    blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status"

    with (
        ThreadPoolExecutor(1) as beside,
        neo4j.GraphDatabase.driver(site.connection.uri, auth=auth) as driver,
        driver.session() as session,
        session.begin_transaction() as holding_the_voter,
    ):
        holding_the_voter.run("MATCH (u:User {id: $id}) SET u.held = true", id=voter).consume()
        removal = beside.submit(
            site.act, "removeArticle", admin, articleId=article["id"], reason="Libel."
        )
        eventually(lambda: site.cypher(blocked))
        other = site.submit(RANT)
        holding_the_voter.rollback()
        removal.result()

    last = site.events("cause article { id }")[-2:]
    assert last == [
        {"cause": "submitted", "article": {"id": other["id"]}},
        {"cause": "removed", "article": None},
    ]
