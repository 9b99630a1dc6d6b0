import json

import pytest

from tests.harness import eventually
from tests.outside import Answer, web_server
from tests.outside.pages import article_page
from tests.stories import HOAX, RANT, REPORT, numbered

AT_URL = "query($url: String) { article(url: $url) { id } }"
TRUST = '{ source(domain: "127.0.0.1") { trust { score articleCount } } }'
TITLE = "Council approves the budget"


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1,localhost")


@pytest.fixture
def paper():
    with web_server({"/budget": article_page(TITLE, [REPORT])}) as server:
        yield server


def test_a_link_is_fetched_once_and_attributed(site, paper):
    article = site.submit(url=f"{paper.url}/budget")
    again = site.submit(f"{paper.url}/budget?utm_source=chat")

    assert (article["title"], article["text"]) == (TITLE, REPORT)
    assert article["source"] == {"domain": "127.0.0.1"}
    assert "advertising" in article["verdict"]["signals"][2]["explanation"]
    assert (again["id"], len(paper.requests)) == (article["id"], 1)


def test_a_short_link_gives_the_last_address_as_source_and_both_find_the_article(site, paper):
    paper.routes["/s"] = Answer(status=301, headers={"Location": f"{paper.url}/budget"})
    short = paper.url.replace("127.0.0.1", "localhost") + "/s"

    article = site.submit(url=short)

    assert (article["source"]["domain"], article["url"]) == ("127.0.0.1", f"{paper.url}/budget")
    for url in (short, article["url"]):
        assert site.ask(AT_URL, url=url)["article"]["id"] == article["id"]


def test_a_page_that_is_no_article_gets_no_verdict_and_leaves_no_mark(site, paper):
    paper.routes["/gone"] = "<html><title>Page not found</title><h1>404: page not found</h1></html>"
    paper.routes["/file"] = Answer(b"%PDF-1.7", headers={"Content-Type": "application/pdf"})

    for path in ("/gone", "/file", "/missing"):
        [error] = site.try_submit(url=paper.url + path)["errors"]
        assert (error["code"], error["field"]) == ("FETCH_FAILED", "url")
        assert "paste the text" in error["message"]
    assert site.cypher("MATCH (n:Article|Source) RETURN n") == []


def test_loopback_is_refused_unless_it_is_allowed(open_site, paper):
    [error] = open_site().try_submit(url=f"{paper.url}/budget")["errors"]

    assert (error["code"], paper.requests) == ("FETCH_FAILED", [])


def test_the_papers_own_title_replaces_a_lurid_one(site, paper):
    first = site.submit(REPORT, title="SHOCKING: evil council STEALS your money!!!")

    fetched = site.submit(url=f"{paper.url}/budget")

    assert (fetched["id"], fetched["title"]) == (first["id"], TITLE)
    assert fetched["verdict"]["score"] > first["verdict"]["score"]


def test_a_changed_page_is_a_new_version_and_a_vanished_one_is_still_answered(open_site, paper):
    site, url = open_site(fetch_allowed_hosts="127.0.0.1", refetch_minutes=0), f"{paper.url}/budget"
    old = site.submit(url=url)
    paper.routes["/budget"] = article_page(TITLE, [numbered(2)])

    new = site.submit(url=url)
    del paper.routes["/budget"]

    assert old["id"] != new["id"] == site.ask(AT_URL, url=url)["article"]["id"]
    assert site.submit(url=url)["id"] == new["id"]
    assert site.try_submit(url=url, refresh=True)["errors"][0]["code"] == "FETCH_FAILED"


def test_a_pages_own_claim_review_decides_nothing_until_its_site_is_approved(site, paper):
    review = {
        "@type": "ClaimReview",
        "claimReviewed": HOAX,
        "url": f"{paper.url}/check",
        "reviewRating": {"alternateName": "False"},
    }
    head = f'<script type="application/ld+json">{json.dumps(review)}</script>'
    paper.routes["/check"] = article_page("A look at a rumour", [REPORT], head)

    site.submit(url=review["url"])
    assert site.submit(HOAX)["verdict"]["basis"] == "NONE"
    approve = 'mutation { approveFactChecker(domain: "127.0.0.1") { errors { code } } }'
    site.ask(approve, site.token("reviewer"))
    site.submit(url=review["url"], refresh=True)
    site.settle()
    assert site.submit(HOAX)["verdict"]["basis"] == "FACT_CHECK"


def test_one_reader_cannot_tilt_a_sources_record_by_choosing_its_worst_pages(open_site, paper):
    site = open_site(fetch_allowed_hosts="127.0.0.1", worker=False)
    rows = [(f"Notice {n}", f"{paper.url}/good/{n}") for n in range(100)]
    site.import_rows(rows, label="REAL")
    before, reader = site.ask(TRUST)["source"]["trust"], site.token()

    for n in range(25):
        paper.routes[f"/bad/{n}"] = article_page("WAKE UP", [f"{RANT} Part {n}."])
        worst = site.submit(token=reader, url=f"{paper.url}/bad/{n}")
    chosen = site.ask(TRUST)["source"]["trust"]
    assert worst["verdict"]["feedback"] < -0.5
    assert 0 < before["score"] - chosen["score"] < 0.05


def test_a_feed_is_polled_conditionally_and_vouches_only_for_its_own_site(open_site, paper):
    site = open_site(fetch_allowed_hosts="127.0.0.1,localhost", feed_minutes=0.005)
    elsewhere = paper.url.replace("127.0.0.1", "localhost")
    items = [
        (f"{paper.url}/budget", "A teaser"),
        (f"{paper.url}/gone", numbered(1)),
        (f"{elsewhere}/x", RANT),
    ]
    xml = "".join(
        f"<item><link>{url}</link><description>{text}</description></item>" for url, text in items
    )
    feed = f'<rss version="2.0"><channel><title>Herald</title>{xml}</channel></rss>'.encode()
    paper.routes["/feed"] = lambda request: (
        Answer(status=304)
        if request.headers["If-None-Match"]
        else Answer(feed, headers={"ETag": '"1"'})
    )
    admin = site.token("admin")

    def add(url):
        query = "mutation($url: String!) { addFeed(url: $url) { feed { title } } }"
        return site.ask(query, admin, url=url)["addFeed"]["feed"]

    assert add(f"{paper.url}/budget") is None
    assert add(f"{paper.url}/feed") == {"title": "Herald"}
    eventually(lambda: any(request.headers["If-None-Match"] for request in paper.requests))

    stored = site.ask("{ articles { nodes { text source { domain } } } }")["articles"]["nodes"]
    assert stored == [
        {"text": text, "source": {"domain": "127.0.0.1"}} for text in (numbered(1), REPORT)
    ]
    assert "polled 20" in site.command("feeds", "list").stdout
    site.command("feeds", "remove", f"{paper.url}/feed")
    assert site.ask("{ feeds { url } }", admin) == {"feeds": []}


def test_check_takes_a_link(site, paper):
    done = site.command(
        "check", f"{paper.url}/budget", "--json", NEWSWEAVE_FETCH_ALLOWED_HOSTS="127.0.0.1"
    )

    assert json.loads(done.stdout)["title"] == TITLE
