from pathlib import Path

from core.feeds import FeedCounts
from core.settings import Settings
from tests.outside import web_server
from tests.outside.data_commons import data_feed, review, stored_file
from tests.shared_data import DATA, needs_data
from tests.stories import HOAX
from workflows.feeds import starter
from workflows.feeds.starter import starter_set

LIST = b"domain,rating\nherald.example,0.9\nbugle.example,0.25\n"


def ratings(site):
    rows = site.cypher("MATCH (s:Source) WHERE s.rating IS NOT NULL RETURN s.domain, s.rating")
    return dict(row.values() for row in rows)


def test_a_site_that_leaves_a_list_loses_that_lists_rating(site, publisher, tmp_path):
    (tmp_path / "own.csv").write_text("domain,rating\nherald.example,0.7\n")
    site.command("import", "sources", tmp_path / "own.csv")
    publisher.subscribe("SOURCES", LIST)
    assert ratings(site) == {"herald.example": 0.8, "bugle.example": 0.25}

    feed = publisher.publish(b"domain,rating\nbugle.example,0.1\n")

    assert ratings(site) == {"herald.example": 0.7, "bugle.example": 0.1}
    assert feed.counts == FeedCounts(1, 0, 1, 1)


def test_a_list_that_is_empty_or_ends_in_the_middle_of_a_line_changes_nothing(site, publisher):
    publisher.subscribe("SOURCES", LIST)

    for broken in (LIST[:-3], LIST[:30], b"domain,rating\n", b"\n"):
        assert publisher.publish(broken).error
        assert ratings(site) == {"herald.example": 0.9, "bugle.example": 0.25}


def test_a_hosts_file_gets_the_rating_that_was_asked_for(site, publisher):
    publisher.subscribe("SOURCES", b"# Hoaxes\n0.0.0.0 hoax-one.example\n", rating=0.3)

    assert ratings(site) == {"hoax-one.example": 0.3}
    for wrong in ({"kind": "FACT_CHECKS"}, {"kind": "SOURCES", "url": f"{publisher.url}-not"}):
        assert site.try_act("addFeed", publisher.admin, **{"url": publisher.url} | wrong)


@needs_data
def test_the_starter_set_shows_its_terms_and_brings_what_counts(open_site, tmp_path):
    """The shipped set, with each address changed to that of a stand-in."""
    shipped = starter_set(Settings(_env_file=None))
    approved, refused = shipped.checkers[0].domains.split()[:2]
    checks = (review(HOAX, url=f"https://{approved}/1"), review("So", url=f"https://{refused}/1"))
    real = (DATA / "domains" / name for name in ("idiap-reliability.csv", "opensources.csv"))
    bodies = [b"".join(path.read_bytes().splitlines(True)[:30]) for path in real]
    routes = {f"/{n}": stored_file(each) for n, each in enumerate([*bodies, data_feed(*checks)])}
    text = (Path(starter.__file__).parent / "starter.toml").read_text()
    with web_server(routes) as server:
        for path, feed in zip(routes, shipped.feeds, strict=True):
            text = text.replace(feed.url, server.url + path)
        (file := tmp_path / "starter.toml").write_text(text)
        site = open_site(fetch_allowed_hosts="127.0.0.1", starter_file=file)
        site.act("approveFactChecker", site.token("reviewer"), domain=refused, approved=False)
        assert site.ask("{ site { hasEvidence } }")["site"] == {"hasEvidence": False}
        assert server.requests == []

        printed = site.command("feeds", "starter").stdout

    assert all(words in printed for words in ("CC BY", "Apache-2.0", "IFCN", "2 listed"))
    assert len(ratings(site)) > 40
    assert [site.submit(text)["verdict"]["basis"] for text in (HOAX, "So")] == [
        "FACT_CHECK",
        "NONE",
    ]
