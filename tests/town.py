"""A small invented press, for the tests of the network and of the manual's queries."""

from core.clock import now
from core.pages import Tracker, TrackerKind, WebPage
from graph.sources import network
from ingest.urls import parse_link
from tests.stories import HOAX, RANT, REPORT, numbered

HEALTH = "Doctors at the clinic say that the flu vaccine protects patients against infection, study"
POLITICS = "The senator and the president argued in Congress about the election campaign, vote"


def build_town(site):
    editor = site.token("reviewer")
    site.rate(editor, "norvaleherald.example", 0.9)
    site.add_fact_check(editor, HOAX, "False", url="https://check.example/bikes")
    site.submit(REPORT, editor, url="https://norvaleherald.example/budget", author="Staff writer")
    site.submit(numbered(1), editor, url="https://norvaleherlad.example/budget")
    for name in ("echo", "buzz"):
        site.submit(HOAX, editor, url=f"https://{name}.example/bikes")
        page = WebPage(
            None, RANT, None, None, None, {"norvaleherald.example": 2}, 9,
            (Tracker(TrackerKind.ADS, "ca-pub-1"),), (),
        )  # fmt: skip
        record(site, f"https://{name}.example/bikes", page)
    for text, label in ((HEALTH, "REAL"), (POLITICS, "FAKE")):
        site.import_rows(
            [(f"{text} {n}", f"https://mixed.example/{label}/{n}") for n in range(6)], label
        )
    site.vote(site.token(), site.submit(HOAX), "FAKE")
    site.settle()


def record(site, url, page):
    link = parse_link(url)
    site.run(
        site.services.commit(lambda tx: network.record_page(tx, link, page, ["192.0.2.7"], now()))
    )
