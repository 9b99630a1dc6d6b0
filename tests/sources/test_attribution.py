from tests.stories import RANT, REPORT, numbered

URL = "https://herald.example/budget"
AT_URL = "query($url: String) { article(url: $url) { id } }"
TRUST = """query($domain: String!, $topic: String) { source(domain: $domain) {
    trust(topic: $topic) { score expertise goodwill coherence articleCount decidedCount }
} }"""


def trust(site, domain="herald.example", topic=None):
    return site.ask(TRUST, domain=domain, topic=topic)["source"]["trust"]


def test_a_strangers_text_under_a_papers_url_changes_neither_its_trust_nor_the_look_up(site):
    editor = site.token("reviewer")
    real = site.submit(REPORT, editor, url=URL)
    before = trust(site)

    for token in (None, site.token()):
        forged = site.submit(RANT, token, url=URL)
    site.review(editor, forged, "FAKE")

    assert (forged["source"], forged["url"], forged["claimedUrl"]) == (None, None, URL)
    assert trust(site) == before
    assert site.ask(AT_URL, url=URL)["article"]["id"] == real["id"]


def test_attribution_replaces_a_strangers_title_once_and_judges_again(site):
    editor = site.token("reviewer")
    first = site.submit(REPORT, title="SHOCKING: evil council STEALS your money!!!", author="Anon")

    site.submit(REPORT, editor, url=URL, title="Council approves budget")
    site.submit(REPORT, editor, url="https://echo.example/1", title="Another title")

    now = site.article(first, "title author url source { domain } verdict { score }")
    assert (now["title"], now["author"], now["url"]) == ("Council approves budget", None, URL)
    assert now["source"]["domain"] == "herald.example"
    assert now["verdict"]["score"] > first["verdict"]["score"]
    assert [event["cause"] for event in site.events()] == ["submitted", "attributed"]


def test_a_changed_page_is_a_new_version_and_its_url_gives_the_newest(site):
    editor = site.token("reviewer")
    old, new = (site.submit(numbered(n), editor, url=URL) for n in range(2))

    assert old["id"] != new["id"]
    assert (
        site.ask(AT_URL, url="http://www.herald.example/budget/#top")["article"]["id"] == new["id"]
    )
    assert site.ask(AT_URL, url="https://herald.example/other")["article"] is None


def test_reviews_move_a_sources_trust_in_the_articles_topic(site):
    editor = site.token("reviewer")
    article = site.submit(REPORT, editor, url=URL)
    before = trust(site)

    site.review(editor, article, "FAKE")

    after = trust(site, "https://news.Herald.example/x")
    assert after["score"] < 0.5 < before["score"]
    assert (after["articleCount"], before["decidedCount"], after["decidedCount"]) == (1, 0, 1)
    assert trust(site, topic=article["topic"]["slug"]) == after
    assert trust(site, topic="sports") is None


def test_copying_a_true_story_earns_nothing_and_copying_a_hoax_costs(site):
    editor = site.token("reviewer")
    article = site.submit(REPORT, editor, url=URL)
    site.submit(REPORT, editor, url="https://echo.example/1")

    site.review(editor, article, "REAL")
    assert trust(site, "echo.example") is None
    site.review(editor, article, "FAKE")
    assert trust(site, "echo.example")["score"] < 0.5


def test_a_client_counts_toward_goodwill_once_an_hour(site):
    site.submit(REPORT, site.token("reviewer"), url=URL)

    for _ in range(5):
        article = site.submit(url=URL)

    [edge] = site.cypher("MATCH ()-[p:PUBLISHED]->() RETURN p.requests AS requests")
    assert article["requestCount"] == 6
    # The reviewer and the stranger, who counts again if the hour turned during the test.
    assert edge["requests"] in (2, 3)
