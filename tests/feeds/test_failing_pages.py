"""A feed's site as sites really behave: busy, slow, or closed to robots."""

import threading
from datetime import timedelta
from functools import partial

import pytest

from ingest.fetching import Fetcher, robots
from tests.outside import Answer
from tests.outside.pages import article_page
from tests.stories import RANT, REPORT, numbered
from workflows.feeds import entries


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1", worker=False)


def rss(publisher, *paths):
    items = "".join(
        f"<item><link>{publisher.server.url}{path}</link><description>{RANT}</description></item>"
        for path in paths
    )
    return f'<rss version="2.0"><channel><title>A</title>{items}</channel></rss>'.encode()


def page(text):
    return article_page("Council approves the budget", [text])


def texts(site):
    return {row["text"] for row in site.cypher("MATCH (a:Article) RETURN a.text AS text")}


def asked(publisher, path):
    return sum(request.path == path for request in publisher.server.requests)


@pytest.mark.parametrize("failure", [429, 503, "time-out"])
def test_a_page_that_fails_for_now_is_tried_again_even_after_it_has_left_the_feed(
    site, publisher, monkeypatch, failure
):
    routes, over = publisher.server.routes, threading.Event()
    routes["/good"] = page(numbered(1))
    routes["/busy"] = Answer(status=failure)
    if failure == "time-out":
        routes["/busy"] = lambda _: over.wait(30) and ""
        monkeypatch.setattr(
            site.services.fetcher, "get", partial(Fetcher.get, site.services.fetcher, seconds=2)
        )

    first = publisher.subscribe("ARTICLES", rss(publisher, "/busy", "/good"))
    over.set()
    assert (texts(site), first.counts.postponed) == ({numbered(1)}, 1)
    routes["/busy"] = page(REPORT)
    second = publisher.publish(rss(publisher, "/good"))

    assert (texts(site), second.postponed) == ({numbered(1), REPORT}, ())


def test_a_page_that_keeps_failing_is_given_up_without_its_teaser(site, publisher, monkeypatch):
    publisher.server.routes["/busy"] = Answer(status=503)
    publisher.subscribe("ARTICLES", rss(publisher, "/busy"))
    monkeypatch.setattr(entries, "GIVE_UP_AFTER", timedelta())

    feed = publisher.publish(rss(publisher, "/busy"))
    publisher.publish(rss(publisher, "/busy"))

    assert (texts(site), feed.counts.bad, asked(publisher, "/busy")) == (set(), 1, 2)


def test_retry_after_of_a_page_keeps_the_whole_site_from_being_asked(site, publisher):
    publisher.server.routes["/a"] = Answer(status=429, headers={"Retry-After": "99999999"})

    feed = publisher.subscribe("ARTICLES", rss(publisher, "/a", "/b"))

    waits = [round((each.not_before - each.since) / timedelta(hours=1)) for each in feed.postponed]
    assert (waits, asked(publisher, "/b")) == ([24, 24], 0)
    [error] = site.try_submit(url=f"{publisher.server.url}/c")["errors"]
    assert (error["code"], "asked for a pause" in error["message"]) == ("FETCH_FAILED", True)


def test_retry_after_of_a_feed_is_honoured_by_other_processes_too(site, publisher):
    publisher.subscribe("ARTICLES", rss(publisher))
    publisher.publish(Answer(status=503, headers={"Retry-After": "7200"}))
    before = asked(publisher, "/list")

    printed = site.command("feeds", "poll", status=1).stdout

    assert ("7,200 seconds" in printed, asked(publisher, "/list")) == (True, before)


def test_what_robots_txt_forbids_is_left_and_said_and_pages_are_spaced(
    site, publisher, monkeypatch
):
    rules = (
        b"User-agent: *\nAllow: /\n\nUser-agent: newsweave\nCrawl-delay: 3\nDisallow: /*/draft\n"
    )
    publisher.server.routes.update(
        {"/robots.txt": rules, "/a": page(REPORT), "/b": page(numbered(1)), "/c/draft": page(RANT)}
    )
    publisher.server.routes["/short"] = Answer(status=302, headers={"Location": "/c/draft"})
    pauses = []

    async def pause(seconds):
        pauses.append(seconds)

    monkeypatch.setattr(robots, "sleep", pause)
    feed = publisher.subscribe("ARTICLES", rss(publisher, "/a", "/c/draft", "/b", "/short"))

    assert (texts(site), asked(publisher, "/c/draft")) == ({REPORT, numbered(1)}, 0)
    assert ("2 forbidden by robots.txt" in str(feed.counts), pauses) == (True, [3, 3])


def test_a_robots_txt_that_cannot_be_read_just_now_postpones_the_sites_pages(site, publisher):
    publisher.server.routes.update({"/robots.txt": Answer(status=500), "/a": page(REPORT)})

    feed = publisher.subscribe("ARTICLES", rss(publisher, "/a"))

    assert (feed.counts.postponed, asked(publisher, "/a")) == (1, 0)


def test_a_password_in_an_address_that_will_be_called_is_refused_by_name(site, publisher):
    url = publisher.url.replace("//", "//ada:hush@")

    errors = site.try_act("addFeed", publisher.admin, url=url)
    errors += site.try_act("createWebhook", publisher.admin, input={"url": url})

    assert [("user:password@" in e["message"], "hush" in e["message"]) for e in errors] == [
        (True, False)
    ] * 2
