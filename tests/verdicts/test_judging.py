import random
from concurrent.futures import ThreadPoolExecutor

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
