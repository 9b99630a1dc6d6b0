from urllib.parse import quote

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import ErrorCode, Refusal
from ingest.urls import lone_link, parse_domain, parse_link, unwrapped


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("HTTP://www.Herald.example:80/a/?utm_source=x&fbclid=1#top", "https://herald.example/a"),
        ("herald.example/story?id=1", "https://herald.example/story?id=1"),
        ("https://herald.example/خبر", "https://herald.example/%d8%ae%D8%A8%D8%B1"),
        ("https://BÜCHER.example/a", "https://xn--bcher-kva.example/a"),
        ("https://herald.example/?b=2&a=1", "https://herald.example.:443?a=1&b=2"),
        ("https://herald.example/x/../%7Ea", " \u200b//herald.example/~a\n"),
        ("https://herald.example/a b?q=c d", "https://herald.example/a%20b?q=c+d"),
        ("http://[2001:DB8:0::1]/a", "http://[2001:db8::1]/a"),
    ],
)
def test_spellings_of_one_url_have_one_key(one, other):
    assert parse_link(one).key == parse_link(other).key


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("herald.example/story?id=1", "herald.example/story?id=2"),
        ("herald.example/a", "herald.example/A"),
        ("herald.example/a/b", "herald.example/a%2Fb"),
        ("herald.example/a", "herald.example:8080/a"),
        ("herald.example/a", "news.herald.example/a"),
        ("herald.example/?q=%E9", "herald.example/?q=%E8"),
    ],
)
def test_different_urls_have_different_keys(one, other):
    assert parse_link(one).key != parse_link(other).key


def test_credentials_are_neither_kept_nor_quoted():
    assert parse_link("https://ann:secret@herald.example/a").url == "https://herald.example/a"
    with pytest.raises(Refusal) as raised:
        parse_link("https://ann:secret@/a")
    assert "secret" not in raised.value.message


@pytest.mark.parametrize(
    "text",
    [
        *("", "herald", "/a.example/b", "https://", "two words.example", "ann@herald.example"),
        *("ftp://herald.example", "javascript:alert(1)", "https://herald.example:99999/", "3.5"),
        *("https://a..example", "https://[nonsense]/"),
    ],
)
def test_what_is_not_a_web_address_is_refused_with_its_field(text):
    with pytest.raises(Refusal) as raised:
        parse_link(text, "link")
    assert (raised.value.code, raised.value.field) == (ErrorCode.INVALID, "link")


@pytest.mark.parametrize("path", ["a" * 4000, "خ" * 1000])
def test_a_url_that_is_too_long_as_typed_or_as_encoded_is_refused(path):
    with pytest.raises(Refusal) as raised:
        parse_link(f"https://herald.example/{path}")
    assert raised.value.code is ErrorCode.TOO_LARGE


@pytest.mark.parametrize(
    ("text", "domain"),
    [
        ("News.Herald.example", "herald.example"),
        ("https://news.example.co.uk/a", "example.co.uk"),
        ("example-one.blogspot.com", "example-one.blogspot.com"),
        ("www.bücher.example", "xn--bcher-kva.example"),
        ("http://192.0.2.7:8080/a", "192.0.2.7"),
        ("localhost:8000", "localhost"),
        ("https://rumour.example\\@herald.example/", "rumour.example"),
        ("https://web.archive.org/web/2017id_/http://www.herald.example:80/a", "herald.example"),
        ("web.archive.org/web/20170101/herald.example/a", "herald.example"),
        ("https://rumour.example/web/2017/http://herald.example/a", "rumour.example"),
    ],
)
def test_a_source_is_the_registrable_domain_of_the_site_that_published(text, domain):
    assert parse_domain(text) == parse_link(text).domain == domain


@pytest.mark.parametrize(
    "text", [" https://herald.example\n", "www.herald.example", "example.org/a"]
)
def test_a_link_alone_is_a_link(text):
    assert lone_link(text) == parse_link(text)


@pytest.mark.parametrize(
    "text", ["covid.Cases", "3.5", "cause/effect", "example.org", "https://herald.example says so"]
)
def test_words_with_dots_or_slashes_are_not_links(text):
    assert lone_link(text) is None


PARTS = st.sampled_from([*"/?#&=%:@.[]\\ ;+", "..", "%2F", "%zz", "www.", "utm_a", "ü", "\ud800"])
TAILS = st.lists(PARTS | st.text(max_size=3), max_size=8).map("".join)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.sampled_from(["", "http://", "herald.example", "https://herald.example/"]), TAILS)
def test_any_text_is_refused_or_gives_a_link_that_reads_back_as_itself(start, tail):
    try:
        link = parse_link(start + tail)
    except Refusal as refusal:
        assert refusal.field == "url"
    else:
        assert parse_link(link.url) == link
        assert (link.url + link.key + link.domain).isascii()


@given(st.text("aZ9_-./", max_size=12))
def test_a_plain_path_has_the_key_that_it_has_beside_a_tracking_parameter(path):
    url = f"https://herald.example/{path}"

    assert parse_link(url).key == parse_link(f"{url}?utm_source=x").key


STORY = "https://hoax-herald.example/story"
ESCAPED = quote(STORY, safe="")


@pytest.mark.parametrize(
    "wrapper",
    [
        "google.com/amp/s/hoax-herald.example/story",
        "https://hoax--herald-example.cdn.ampproject.org/c/s/hoax-herald.example/story?usqp=mq3",
        "https://hoax--herald-example.translate.goog/story?_x_tr_sl=en&_x_tr_tl=es",
        f"https://l.facebook.com/l.php?u={ESCAPED}&h=AT0",
        f"https://www.google.co.uk/url?sa=t&q={ESCAPED}",
        f"https://eur01.safelinks.protection.outlook.com/?url={ESCAPED}&data=05",
        f"https://archive.ph/2026.03.12-091407/{STORY}",
        f"https://l.facebook.com/l.php?u={quote(f'https://google.com/url?q={ESCAPED}', safe='')}",
        "hxxps://hoax-herald[.]example/story",
        "hoax-herald(dot)example/story",
    ],
)
def test_a_known_wrapper_stands_for_the_address_in_it(wrapper):
    assert unwrapped(lone_link(wrapper)) == parse_link(STORY)
    assert parse_link(wrapper).address == parse_link(STORY).address


@pytest.mark.parametrize(
    "address",
    [
        f"https://rumour.example/out?url={ESCAPED}",
        f"https://google.com.rumour.example/url?q={ESCAPED}",
        f"https://sites.google.com/url?q={ESCAPED}",
        f"https://google.com/url?q={ESCAPED}&url=https://rumour.example/",
        "https://google.com/url?q=javascript:alert(1)",
    ],
)
def test_any_other_address_borrows_nothing_from_one_in_it(address):
    link = parse_link(address)

    assert unwrapped(link) == link
    assert link.address == link.key


@pytest.mark.parametrize(
    "addresses",
    [
        (
            *(STORY, "m.hoax-herald.example/story", f"{STORY}/amp/", f"{STORY}?amp=1"),
            *("amp.hoax-herald.example/amp/story", f"web.archive.org/web/2026/{STORY}"),
            "google.com/amp/s/hoax-herald.example/story/amp",
        ),
        (
            "youtu.be/aB3_x?si=1",
            "m.youtube.com/watch?v=aB3_x&t=30s",
            "www.youtube.com/shorts/aB3_x",
        ),
        ("x.com/may/status/123?s=20", "mobile.twitter.com/May/status/123/photo/1"),
        ("m.facebook.com/story.php?story_fbid=12&id=34", "facebook.com/34/posts/12?sfnsn=x"),
        ("instagram.com/reel/Cx1/?hl=en", "www.instagram.com/may/p/Cx1/"),
        ("old.reddit.com/r/town/comments/ab1/bikes/", "redd.it/ab1"),
        ("en.m.example.org/wiki/Norvale", "en.example.org/wiki/Norvale"),
    ],
)
def test_the_addresses_of_one_page_have_one_in_common(addresses):
    assert len({parse_link(each).address for each in addresses}) == 1


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("youtu.be/aB3_x", "youtu.be/ab3_x"),
        ("youtube.com/watch?v=a&v=b", "youtube.com/watch?v=a"),
        ("github.com/may/amp", "github.com/may"),
        ("m.substack.com/p/a", "substack.com/p/a"),
        ("m.blogspot.com/a", "blogspot.com/a"),
        ("herald.example/amp", "herald.example"),
        ("herald.example/summer-camp", "herald.example/summer-c"),
    ],
)
def test_other_pages_keep_addresses_of_their_own(one, other):
    assert parse_link(one).address != parse_link(other).address
