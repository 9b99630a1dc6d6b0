import json

import pytest

from core.feeds import FeedCounts
from tests.harness import eventually
from tests.outside import Answer, web_server
from tests.outside.data_commons import data_feed, review, stored_file
from tests.stories import HOAX, REPORT, REWORDED_HOAX
from workflows.feeds import fact_checks

CURE = review("Drinking boiled sea water cures diabetes in a week", url="https://checks.example/2")
AT_URL = """query($url: String) { article(url: $url) {
    id verdict { label basis } checkedClaim { factCheck { claimant claimedAt } }
} }"""
TRUST = "query($domain: String!) { source(domain: $domain) { trust { score decidedCount } } }"


@pytest.fixture
def editor(site):
    token = site.token("reviewer")
    site.act("approveFactChecker", token, domain="checks.example")
    return token


def label(site, article):
    return site.article(article)["verdict"]["label"]


def test_only_what_changed_is_stored_and_what_leaned_on_it_follows(site, editor, publisher):
    article = site.submit(f"FWD: {HOAX}")

    publisher.subscribe("FACT_CHECKS", data_feed(review(HOAX), CURE))
    assert label(site, article) == "FAKE"

    corrected = publisher.publish(body := data_feed(review(HOAX, "Half true"), CURE))
    assert (label(site, article), corrected.counts) == ("UNCERTAIN", FeedCounts(2, 0, 1))
    assert publisher.publish(body).succeeded_at > corrected.succeeded_at
    assert publisher.server.requests[-1].headers["If-None-Match"] == corrected.etag

    assert publisher.publish(data_feed(CURE)).counts == FeedCounts(1, withdrawn=1)
    assert label(site, article) == "NOT_ENOUGH_EVIDENCE"
    publisher.publish(data_feed(CURE, review(HOAX)))
    assert label(site, article) == "FAKE"

    site.command("feeds", "remove", publisher.url, "--withdraw")
    assert label(site, article) == "NOT_ENOUGH_EVIDENCE"


def test_an_empty_or_cut_off_download_withdraws_nothing(site, editor, publisher):
    many = [
        review(f"Bulletin {n} is forged", url=f"https://checks.example/b{n}") for n in range(30)
    ]
    whole = data_feed(CURE, *many, review(HOAX))
    good = publisher.subscribe("FACT_CHECKS", whole)

    for broken in (
        b"",
        data_feed(),
        whole[:-900],
        data_feed(CURE),
        b"<html><body>We are moving</body></html>",
        Answer(iter([whole[:900]]), headers={"Content-Length": len(whole)}),
        Answer(status=503),
    ):
        feed = publisher.publish(broken)

        assert (bool(feed.error), feed.succeeded_at) == (True, good.succeeded_at)
        assert site.cypher("RETURN COUNT { (:Standing) } AS n") == [{"n": 32}]
    assert "status 503" in site.command("doctor", status=1).stdout
    assert "last success 20" in site.command("feeds", "poll", status=1).stdout


def test_an_unapproved_publishers_checks_wait_for_a_reviewer(site, editor, publisher):
    other = review(CURE["claimReviewed"], url="https://blog.example/1")
    publisher.subscribe("FACT_CHECKS", data_feed(other, review(HOAX, url="https://new.example/1")))
    article = site.submit(HOAX)
    queue = "{ reviewQueue(kinds: [CHECKER]) { source { domain } } }"

    shown = site.article(article, "checkedClaim { kind } factChecks { factCheck { approved } }")
    assert shown == {"checkedClaim": None, "factChecks": [{"factCheck": {"approved": False}}]}
    waiting = [each["source"]["domain"] for each in site.ask(queue, editor)["reviewQueue"]]
    assert waiting == ["new.example", "blog.example"]

    site.act("approveFactChecker", editor, domain="new.example")
    site.act("approveFactChecker", editor, domain="blog.example", approved=False)
    site.settle()
    assert (label(site, article), site.ask(queue, editor)["reviewQueue"]) == ("FAKE", [])


def test_a_rating_is_mapped_once_for_a_publishers_stored_and_later_checks(site, editor, publisher):
    odd = [
        review(f"Bulletin {n} is forged", "Short legs", f"https://checks.example/{n}") for n in "ab"
    ]
    rest = [review(HOAX, "SHORT LEGS"), review("Elsewhere", "Short legs", "https://b.example/1")]
    publisher.subscribe("FACT_CHECKS", data_feed(*odd, *rest))
    article, given = site.submit(HOAX), {"publisher": "checks.example", "rating": "short legs"}

    def mapped(**more):
        payload = site.mutate("mapRating", "MapRatingInput", editor, "{ count }", **given, **more)
        site.settle()
        return payload["count"]

    unknown = site.ask("{ unknownRatings { publisher count } }", editor)["unknownRatings"]
    assert [tuple(each.values()) for each in unknown] == [("checks.example", 3), ("b.example", 1)]
    assert (mapped(label="FAKE"), label(site, article)) == (3, "FAKE")
    publisher.publish(data_feed(*odd, *rest, CURE | {"reviewRating": {"name": "Short legs"}}))
    assert site.submit(CURE["claimReviewed"])["verdict"]["label"] == "FAKE"
    assert (mapped(), label(site, article)) == (4, "NOT_ENOUGH_EVIDENCE")


def test_a_checkers_own_feed_brings_the_checks_on_its_pages(site, editor, publisher):
    server = publisher.server
    site.act("approveFactChecker", editor, domain="127.0.0.1")

    def published(rating, updated):
        markup = [review(HOAX, rating, f"{server.url}/bikes"), CURE]
        server.routes["/bikes"] = (
            f'<script type="application/ld+json">{json.dumps(markup)}</script>'
        )
        entry = f'<entry><link href="{server.url}/bikes"/><updated>{updated}</updated></entry>'
        return f'<feed xmlns="http://www.w3.org/2005/Atom">{entry}</feed>'.encode()

    publisher.subscribe("FACT_CHECKS", published("False", "2026-03-02T10:00:00Z"))
    article = site.submit(HOAX)
    assert (label(site, article), len(site.cypher("MATCH (f:FactCheck) RETURN f.id"))) == (
        "FAKE",
        1,
    )

    publisher.publish(published("Misleading", "2026-03-03T10:00:00Z"))
    assert label(site, article) == "UNCERTAIN"


def test_an_archive_is_found_by_its_words_at_once_and_embedded_later(open_site, monkeypatch):
    monkeypatch.setattr(fact_checks, "_EMBEDDED_AT_ONCE", 0)
    monkeypatch.setattr(fact_checks, "_EMBED_AFTER_SECONDS", 0)
    first = open_site(fetch_allowed_hosts="127.0.0.1", worker=False)
    first.act("approveFactChecker", first.token("reviewer"), domain="checks.example")
    earlier = first.submit(REWORDED_HOAX)
    with web_server({"/all": stored_file(data_feed(review(HOAX), CURE))}) as server:
        first.command("feeds", "add", f"{server.url}/all", "--kind", "fact-checks")
        printed = first.command("feeds", "poll").stdout

    assert "2 listed, 2 added" in printed
    assert "2 fact-checks wait" in printed
    assert first.submit("Boiled sea water cures diabetes")["verdict"]["label"] == "FAKE"
    first.stop()
    second = open_site()
    eventually(lambda: label(second, earlier) == "FAKE")
    second.settle()
    assert second.ask("{ site { factChecksToEmbed } }")["site"] == {"factChecksToEmbed": 0}


def test_the_address_that_was_checked_has_the_checks_verdict(site, editor, publisher):
    post, own = "https://x.com/someone/status/123", "https://checks.example/evidence"
    stories = [f"https://bugle.example/{n}" for n in range(4)]
    stored = site.submit(REPORT, editor, url=stories[0])
    checks = [
        review(f"Bulletin {n} says the moon fell", url=f"{own}{n}", appeared=[url])
        for n, url in enumerate(stories)
    ]
    named = review(HOAX, appeared=[post, own, "https://goodpaper.example/"])
    publisher.subscribe("FACT_CHECKS", data_feed(named, *checks))
    pointer = site.ask(
        "query($i: SubmitArticleInput!) { check(input: $i) { verdict { label } } }",
        i={"text": f"Look at this {post}"},
    )

    found = site.ask(AT_URL, url="twitter.com/someone/status/123?s=20")["article"]
    assert found["verdict"] == {"label": "FAKE", "basis": "FACT_CHECK"}
    assert found["checkedClaim"]["factCheck"]["claimant"] == "A viral post"
    assert site.submit(url=post)["id"] == found["id"]
    assert label(site, stored) == pointer["check"]["verdict"]["label"] == "FAKE"
    assert [site.ask(AT_URL, url=u)["article"] for u in (own, "goodpaper.example")] == [None, None]
    assert site.ask(TRUST, domain="x.com")["source"]["trust"] is None
    trust = site.ask(TRUST, domain="bugle.example")["source"]["trust"]
    assert (trust["decidedCount"], trust["score"] < 0.3) == (4, True)

    site.act("approveFactChecker", editor, domain="checks.example", approved=False)
    site.settle()
    assert site.ask(AT_URL, url=post)["article"] is None
    assert site.article(stored)["verdict"]["basis"] == "MODEL"
    assert site.ask(TRUST, domain="bugle.example")["source"]["trust"]["decidedCount"] == 0
    assert "All is well" in site.command("doctor").stdout
