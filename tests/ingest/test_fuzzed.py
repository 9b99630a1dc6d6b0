"""Whatever a parser is given, it gives something storable or a refusal."""

import asyncio
import csv
import io
import json
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.checkpoints import Anchor, Checkpoint
from core.paging import Position, decode_cursor, encode_cursor
from ingest.articles.article_files import ArticleOptions, read_articles
from ingest.articles.feeds import read_feed
from ingest.evidence.fact_check_files import read_fact_checks
from ingest.evidence.fact_check_ratings import understand
from ingest.evidence.reference_files import read_references
from ingest.fetching import Reply
from ingest.integrations.ledger_files import checkpoint_text, read_chain, read_checkpoint
from ingest.pages import read_page
from ingest.sources.rating_scales import from_number
from ingest.sources.source_lists import read_ratings
from ingest.tables import Field, TableOptions, open_table
from ingest.text.dates import parse_date
from ingest.urls import parse_link
from tests import fuzzing
from tests.fuzzing import mutated, outcome

LINK = parse_link("https://herald.example/news/bridge")
CHECKPOINT = Checkpoint(1, "a" * 64, "2024-03-31", "b" * 64, "cd", Anchor(1, "0x" + "a" * 64))
CHAIN = b'{"format":"newsweave-ledger/1","events":1}\n{"number":1,"hash":"ab","covered":["a"]}\n'
URLS = [
    b"https://ann:key@www.Herald.example:8080/a/../b%2Fc;p/?utm_source=x&b=1&a=%C3%A9+x#top",
    "www.bücher.example/ä/;/".encode(),
    b"http://[2001:db8::1]:80/",
    b"https://web.archive.org/web/2020/http://www.herald.example/x",
]


def damaged(samples, count):
    random = Random(0)
    return [mutated(random.choice(samples), random) for _ in range(count)]


def typed(samples, count):
    return [each.decode(errors="surrogateescape") for each in damaged(samples, count)]


def rows(read, options):
    return lambda path: list(read(path, options))


def page(path):
    return read_page(Reply(LINK, (LINK,), 200, {}, path.read_bytes(), ()))


def chain(path):
    async def read():
        events, links = read_chain(io.BytesIO(path.read_bytes()))
        # What a link covers is only ever hashed.
        return events, [(link.number, link.hash) async for link in links]

    return asyncio.run(read())


FILES = {
    "articles": (rows(read_articles, ArticleOptions()), fuzzing.TABLES, 150),
    "fact-checks": (rows(read_fact_checks, TableOptions()), fuzzing.REVIEWS, 100),
    "source list": (rows(read_ratings, TableOptions()), fuzzing.SOURCE_LISTS, 60),
    "references": (rows(read_references, TableOptions()), [fuzzing.MARKDOWN], 60),
    "feed": (lambda path: read_feed(path.read_bytes(), LINK), fuzzing.FEEDS, 80),
    "page": (page, [fuzzing.PAGE.encode()], 40),
    "checkpoint": (read_checkpoint, [checkpoint_text(CHECKPOINT).encode()], 150),
    "chain": (chain, [CHAIN], 100),
}


@pytest.mark.parametrize("kind", FILES)
def test_a_damaged_file_is_read_into_storable_values_or_refused(kind, tmp_path):
    read, samples, count = FILES[kind]
    path, outcomes = tmp_path / "file.md", []
    for content in damaged(samples, count):
        path.write_bytes(content)
        outcomes.append(outcome(read, path))

    assert any(outcomes)


def test_a_damaged_workbook_is_read_into_storable_values_or_refused(read):
    book, random = fuzzing.workbook([["text", "date"], [fuzzing.STORY, 45000.5]]), Random(0)
    books = [
        fuzzing.repacked(book, "xl/worksheets/sheet1.xml", lambda xml: mutated(xml, random))
        for _ in range(8)
    ]

    assert any([outcome(read, each) for each in books])  # noqa: C419


@pytest.mark.parametrize(
    ("parse", "samples"),
    [
        (parse_date, [b"Sun, 31 Mar 2024 09:30 GMT+7", b"31/03/24 9:30 pm", b"1700000000.5"]),
        (understand, [b"False: the photo is old", b"Rating - mostly true"]),
        (from_number, [b"0,85", b"35 %", b"1e-1"]),
    ],
)
def test_a_damaged_cell_is_read_into_a_storable_value_or_refused(parse, samples):
    outcomes = [outcome(parse, text) for text in typed(samples, 400)]

    assert any(outcomes)


def test_a_link_and_its_key_are_fixed_points():
    texts = [*typed(URLS, 400), "www.www.herald.example", "herald.example/a;/", "a.example/;|/"]
    links = list(filter(None, (outcome(parse_link, text) for text in texts)))

    assert len(links) > 100
    for link in links:
        assert parse_link(link.url) == link
        assert parse_link(f"{link.url.partition(':')[0]}://{link.key}").key == link.key


def test_a_forged_cursor_gives_a_storable_position_or_is_refused():
    values = (1, 0.5, 2**63, float("nan"), float("inf"), True, None)
    positions = [Position(value, id_) for value in values for id_ in ("a", "\0", "\ud800", 1)]

    read = [outcome(decode_cursor, "list", encode_cursor("list", each)) for each in positions]

    assert list(filter(None, read)) == [Position(1, "a"), Position(0.5, "a")]


CELLS = st.text("a é\"',;|\t\n\\{[市", max_size=8).map(lambda cell: cell.strip() or "b")


@settings(max_examples=60)
@given(
    st.lists(st.fixed_dictionaries({"text": CELLS, "title": CELLS}), min_size=1, max_size=3),
    st.sampled_from([*",;\t|", "JSON", "JSON Lines"]),
)
def test_a_written_table_reads_back_equal(tmp_path_factory, written, form):
    path = tmp_path_factory.getbasetemp() / "written"
    with path.open("w", encoding="utf-8", newline="") as file:
        if form == "JSON":
            json.dump(written, file)
        elif form == "JSON Lines":
            file.writelines(f"{json.dumps(row)}\n" for row in written)
        else:
            writer = csv.DictWriter(file, ["text", "title"], delimiter=form)
            writer.writeheader()
            writer.writerows(written)

    with open_table(path, [Field("text", required=True), Field("title")], TableOptions()) as table:
        assert [row.cells for row in table.rows("Reading")] == written
