import re
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from core.text import MAX_TITLE
from ingest.articles.feeds import read_feed
from ingest.urls import parse_link
from tests.outside.pages import article_page
from tests.shared_data import DATA, needs_data

HERE = parse_link("https://herald.example/news/feed.xml")


def rss(*items, prologue=""):
    listed = "".join(f"<item>{item}</item>" for item in items)
    return f'{prologue}<rss version="2.0"><channel><title>Herald</title>{listed}</channel></rss>'


def entries(feed):
    return read_feed(feed.encode(), HERE).entries


@needs_data
def test_every_published_feed_gives_all_its_items():
    folder = DATA / "formats"
    rows = re.findall(
        r"\| (\S+\.(?:rss|atom)) \|[^|]+\| (\d+) ", (folder / "README.md").read_text()
    )
    found = {f.name: len(read_feed(f.read_bytes(), HERE).entries) for f in folder.glob("feeds/*")}
    assert len(found) == 15
    assert found == {name: int(count) for name, count in rows}


def test_an_item_is_read_as_plain_text_with_its_time_in_utc():
    (entry,) = entries(
        rss(
            "<title>Fish &amp; chips</title><link>../fish</link>"
            "<author>ada@herald.example (Ada Quill)</author>"
            "<pubDate>Mon, 25 Mar 2024 09:30:00 +0200</pubDate><description><![CDATA["
            "<p>Prices <b>rose</b>.</p><script>track()</script><p>Few minded.</p>]]></description>"
        )
    )
    assert (entry.link.url, entry.title) == ("https://herald.example/fish", "Fish & chips")
    assert (entry.text, entry.author) == ("Prices rose.\n\nFew minded.", "Ada Quill")
    assert entry.published_at == datetime(2024, 3, 25, 7, 30, tzinfo=UTC)


def test_atom_gives_the_whole_content_and_resolves_links_against_its_base():
    (entry,) = entries(
        '<feed xmlns="http://www.w3.org/2005/Atom" xml:base="https://herald.example/2024/"><entry>'
        '<id>urn:7</id><link href="fish"/><summary>Prices rose.</summary>'
        '<content type="text">Prices rose, and 1 &lt; 2.</content></entry></feed>'
    )
    assert entry.link.url == "https://herald.example/2024/fish"
    assert (entry.text, entry.published_at) == ("Prices rose, and 1 < 2.", None)


def test_items_without_a_web_address_are_left_out():
    found = entries(
        rss(
            "<title>No link</title>",
            "<guid>17</guid>",
            "<link>javascript:go()</link>",
            "<link>ftp://herald.example/a</link>",
            "<guid>https://herald.example/kept</guid>",
        )
    )
    assert [entry.link.key for entry in found] == ["herald.example/kept"]


def test_the_headers_encoding_is_used_and_a_long_title_is_cut():
    feed = rss(f"<link>/a</link><title>{'мост' * 400}</title>").encode("cp1251")
    (entry,) = read_feed(feed, HERE, "text/xml; charset=windows-1251").entries
    assert entry.title.startswith("мост") and len(entry.title) == MAX_TITLE


def test_a_feed_without_items_is_still_a_feed():
    content = read_feed(rss().encode(), HERE)
    assert (content.title, content.entries) == ("Herald", ())


@pytest.mark.parametrize("body", ["", "{}", "<urlset/>", article_page("Fish", ["Prices rose."])])
def test_what_is_no_feed_is_refused(body):
    with pytest.raises(Refusal, match="RSS or Atom"):
        entries(body)


def test_a_file_that_the_body_names_is_not_opened(tmp_path):
    file = tmp_path / "feed.xml"
    file.write_text(rss("<link>/a</link><title>private</title>"))
    with pytest.raises(Refusal):
        entries(str(file))
    doctype = f'<!DOCTYPE rss [<!ENTITY e SYSTEM "{file.as_uri()}">]>'
    (entry,) = entries(rss("<link>/b</link><title>&e;</title>", prologue=doctype))
    assert "private" not in repr(entry)


def test_entities_cannot_multiply_a_small_feed():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(4))
    doctype = f'<?xml version="1.0"?><!DOCTYPE rss [<!ENTITY e0 "ha">{levels}]>'
    (entry,) = entries(rss("<link>/a</link><description>&e4;</description>", prologue=doctype))
    assert len(entry.text or "") < 100


@settings(max_examples=100, deadline=None)
@given(st.integers(0, 150), st.binary(max_size=8) | st.sampled_from([b"&#xd800;", b"<![", b"&#0;"]))
def test_a_damaged_feed_gives_web_links_or_a_refusal(at, damage):
    whole = rss("<title>Fish</title><link>/a</link><description>Prices rose</description>").encode()
    try:
        found = read_feed(whole[:at] + damage + whole[at:], HERE).entries
    except Refusal as refusal:
        assert refusal.field == "url"
    else:
        assert all(entry.link.url.startswith(("http://", "https://")) for entry in found)
