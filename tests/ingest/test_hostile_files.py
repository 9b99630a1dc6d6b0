"""Small files that once crashed a reader, or made it do work out of all proportion."""

import json
import sys
from datetime import timedelta

import pytest

from core.errors import Refusal
from core.text import MAX_TITLE
from ingest.articles.feeds import read_feed
from ingest.evidence import markdown
from ingest.evidence.claim_reviews import reviews_in
from ingest.evidence.fact_check_files import claim_reviews_in, read_fact_checks
from ingest.tables import TableOptions
from ingest.tables.json_objects import keys
from ingest.tables.json_stream import DECODER, JsonStream
from ingest.urls import parse_link
from tests.fuzzing import FEEDS, GRAPH, REVIEW, repacked, workbook

LONG = "long " * 2000
LINK = parse_link("https://herald.example/feed")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the reader's memory")
@pytest.mark.parametrize("place", ["XFD5000", "XFD1048576"])
def test_a_workbook_with_a_cell_far_outside_its_table_is_refused(refused, place):
    assert "far outside the table" in refused(workbook([["text"], ["A story"]], **{place: "x"}))


def test_a_workbook_that_makes_its_reader_panic_is_refused(refused):
    book = workbook([["text"], [timedelta(days=7)]])
    endless = repacked(
        book, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b">7<", b">-1e99<")
    )

    assert "The workbook is damaged" in refused(endless)


@pytest.mark.parametrize("name", ["unicode_escape", "punycode", "a\0", "\udcff"])
def test_a_codec_that_is_not_for_files_is_refused_in_printable_words(refused, name):
    message = refused("text\nA story \\[", encoding=name)

    assert "is not an encoding of text" in message
    assert message.isprintable()


def test_a_long_key_is_not_copied_for_each_member_under_it():
    text = json.dumps({LONG: {"a": 1, "b": 2}})

    names = keys(DECODER.decode(text)) + [each.path for each in JsonStream(iter([text])).contents()]

    assert len(names) == 4
    assert max(map(len, names)) < 300


def test_a_long_heading_is_not_copied_for_each_paragraph_under_it():
    [(heading, text)] = markdown.paragraphs(f"# {LONG}\n\nA sentence.")

    assert (len(heading), text) == (MAX_TITLE, "A sentence.")


def test_what_many_reviews_share_is_read_once():
    graph = [REVIEW, REVIEW, {"@id": "#us", "name": LONG}, {"text": LONG, "claimReview": [{}, {}]}]

    first, second, third, fourth = reviews_in(DECODER.decode(json.dumps(graph)))

    assert first.publisher == third.claim == LONG.strip()
    assert first.publisher is second.publisher
    assert third.claim is fourth.claim


def test_a_fetched_page_gives_at_most_a_hundred_fact_checks():
    reviews = json.dumps([REVIEW | {"claimReviewed": f"Claim {n}"} for n in range(101)])

    assert len(claim_reviews_in(f'<script type="application/ld+json">{reviews}</script>')) == 100


@pytest.mark.parametrize("feed", FEEDS, ids=["RSS", "Atom"])
def test_a_feed_that_is_read_in_its_own_process_gives_the_same_entries(feed):
    content = read_feed(feed + f"<!-- {LONG} -->".encode(), LINK)

    assert content == read_feed(feed, LINK)
    assert content.entries[0].text == "It is shut."


def test_a_feed_that_would_keep_its_parser_busy_for_minutes_is_refused():
    with pytest.raises(Refusal, match="too intricate"):
        read_feed(FEEDS[0].replace(b"a@herald.example", b"a" * 290_000), LINK)


def test_a_broken_graph_of_reviews_is_refused_rather_than_read_as_a_table(saved):
    with pytest.raises(Refusal, match="Line 2: The JSON is broken"):
        next(read_fact_checks(saved(GRAPH.removesuffix("}") + ",\n}"), TableOptions()))
