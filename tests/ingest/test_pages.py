import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import ErrorCode, Refusal
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, normalised
from ingest.fetching import Reply
from ingest.pages import read_page
from ingest.urls import parse_link
from tests.outside.pages import article_page

TITLE = "Norvale opens its new bridge"
STORY = [
    "The bridge over the Norvale river opened on Monday after three years of work.",
    "It cost four million, a little less than the council had set aside for it.",
    "Buses will begin to cross in May, once the last lamps have been fitted.",
]
BODY = "".join(f"<p>{paragraph}</p>" for paragraph in STORY)
BANNER = "We use cookies to improve your visit. By continuing to browse, you agree to them."


def read(page, url="https://herald.example/bridge", status=200, content_type="text/html"):
    link = parse_link(url)
    body = page.encode() if isinstance(page, str) else page
    return read_page(Reply(link, (link,), status, {"content-type": content_type}, body, ()))


def refused(page, **reply):
    with pytest.raises(Refusal) as raised:
        read(page, **reply)
    assert (raised.value.code, raised.value.field) == (ErrorCode.FETCH_FAILED, "url")
    assert raised.value.message.endswith("paste the text.")
    return raised.value.message


def bare(body, title=TITLE, head=""):
    return f"<html><head><title>{title}</title>{head}</head><body>{body}</body></html>"


def within(markup):
    return bare(f"<article><h1>{TITLE}</h1>{BODY}{markup}</article>")


def linked_data(value):
    return f'<script type="application/ld+json">{json.dumps(value)}</script>'


def cards(template, count=6):
    blurb = "A summary of another story, which goes on for a line or two before it stops."
    return "".join(
        template.format(a=f'<a href="/story-{n}">Another headline, number {n}</a>', blurb=blurb)
        for n in range(count)
    )


@pytest.mark.parametrize(
    "layout",
    [
        "<h1>{title}</h1>{body}",
        "<article><h1>{title}</h1><p>By Ada Quill</p>{body}</article>",
        "<article><header><h1>{title}</h1><p>A standfirst.</p></header>{body}</article>",
        '<main><h1>{title}</h1><p class="byline">Ada Quill</p><time>Monday</time>{body}</main>',
        '<div class="has-sidebar"><h2>{title}</h2><div class="entry-content">{body}</div></div>',
        '<article class="tag-cookies"><h1>{title}</h1><div class="paywall">{body}</div></article>',
        '<form><h1>{title}</h1>{body}</form><div id="comments"><p>{talk}</p></div>',
        '<article><h1>{title}</h1>{body}<ol class="comment-list"><li>{talk}</li></ol></article>',
        '<div class="cookieBanner"><p>{banner}</p></div><h1>{title}</h1>{body}',
        "<div><p>{banner}</p></div><article><h1>{title}</h1>{body}</article>",
        "<div><p>{banner}</p></div><div><h1>{title}</h1>{body}</div>",
        "<h1>{title}</h1>{body}<aside>Subscribe to continue reading our work.</aside>",
        '<h1>{title}</h1>{body}<div class="subscribe-box">Subscribe to read more like it.</div>',
        "<article><h1>{title}</h1>{body}</article><div>Subscribe now to read more stories.</div>",
        "<article><h1>{title}</h1>{body}</article><section>{cards}</section>",
        '<article><h1>{title}</h1>{body}<div class="ad">Advertisement</div></article>',
        "<noscript>Please enable JavaScript.</noscript><h1>{title}</h1>{body}",
        "<h1>{title}</h1><div>{broken}</div>",
        "<article><h1>{title}</h1>{divs}</article>",
    ],
)
def test_the_text_is_the_body_alone_whatever_stands_around_it(layout):
    page = read(
        bare(
            layout.format(
                title=TITLE,
                body=BODY,
                broken="<br><br>".join(STORY),
                divs=BODY.replace("p>", "div>"),
                talk="I crossed it this morning and have a great deal to say. " * 40,
                banner=BANNER,
                cards=cards("<div><h3>{a}</h3><p>{blurb}</p></div>"),
            )
        )
    )
    assert (page.title, page.text) == (TITLE, "\n\n".join(STORY))


def test_subheadings_lists_quotations_and_emphasis_are_read_as_they_are_shown():
    page = read(
        within(
            "<h2>What comes next</h2><ul><li>New <b>lamps</b></li><li>A cycle lane</li></ul>"
            "<blockquote><p>We are <em>very</em> glad.</p></blockquote>"
            '<p>Un<i>finished</i> work ends on <time>Friday</time>, <a href="/x">it says</a>.</p>'
        )
    )
    assert page.text.split("\n\n")[3:] == [
        "What comes next",
        "New lamps",
        "A cycle lane",
        "We are very glad.",
        "Unfinished work ends on Friday, it says.",
    ]


WORDS = st.sampled_from(
    ["river", "Norvale", "<b>", "R&D", "&amp;", "мост", "橋", "é", '"so"', "5%"]
)
SENTENCES = st.lists(WORDS, min_size=1, max_size=40).map(lambda words: " ".join(words) + ".")


@settings(max_examples=40, deadline=None)
@given(st.lists(SENTENCES, max_size=8))
def test_a_page_and_its_pasted_paragraphs_are_one_text(paragraphs):
    pasted = [STORY[0], *paragraphs]
    assert normalised(read(article_page(TITLE, pasted)).text) == normalised("\n".join(pasted))


@pytest.mark.parametrize(
    ("title", "paragraphs"),
    [
        ("Ferry cancelled", ["The evening ferry to Eastwick was cancelled because of high winds."]),
        ("橋が開通", ["ノーベール川に架かる新しい橋が月曜日に開通したと市が発表した。"]),
        (
            "Cookie banners face a ban",
            [
                "Banners that say “we use cookies” and “accept all cookies” may soon be gone.",
                "The regulator found that consent to cookies is rarely given freely.",
            ],
        ),
        (
            "Why paywalls fail",
            [
                "Few who meet the words 'subscribe to continue reading' ever pay, a study found.",
                "Readers are asked to subscribe to continue, and most of them leave.",
            ],
        ),
        (
            "404: page not found, says the tax office",
            ['Taxpayers saw "The page you requested does not exist" for the whole of Monday.'],
        ),
        ("Access denied", STORY * 2),
    ],
)
def test_a_short_article_is_read_even_if_it_is_about_cookies_paywalls_or_errors(title, paragraphs):
    page = read(article_page(title, paragraphs))
    assert (page.title, page.text) == (title, "\n\n".join(paragraphs))


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (
            article_page("Page not found", ["Try the search box, or go to the front page."] * 2),
            "not found",
        ),
        (
            article_page(
                "Oh dear", ["Sorry, the page you are looking for has moved or never was."]
            ),
            "not found",
        ),
        (bare(f"<h1>404</h1>{cards('<h3>{a}</h3><p>{blurb}</p>')}", "404 - Herald"), "not found"),
        (bare(f"<h1>Before you continue</h1><p>{BANNER}</p>", "The Herald"), "consent"),
        (bare(f'<div id="consent"><p>{BANNER}</p></div>'), "consent"),
        (bare(f"<p>{BANNER}</p>" * 30, "The Herald"), "consent"),
        (article_page(TITLE, [STORY[0], "Subscribe to continue reading."]), "paywall"),
        (within('<div class="subscribe">This article is for subscribers only.</div>'), "paywall"),
        (
            article_page(
                TITLE,
                STORY[:1],
                linked_data({"@type": "NewsArticle", "isAccessibleForFree": False}),
            ),
            "paywall",
        ),
        (
            bare(
                "<p>This will take a few seconds, and then you may go on.</p>", "Just a moment..."
            ),
            "bots",
        ),
        (
            bare("<p>Verify that you are human by completing the action that is shown below.</p>"),
            "bots",
        ),
        (
            bare(f"<h1>World</h1>{cards('<article><h2>{a}</h2><p>{blurb}</p></article>')}"),
            "section",
        ),
        (bare(f"<main><h1>World</h1>{cards('<h2>{a}</h2><p>{blurb}</p>')}</main>"), "section"),
        (bare(f"<main><h1>World</h1><ul>{cards('<li>{a}</li>', 30)}</ul></main>"), "section"),
        (bare(f"<main><h1>World</h1>{cards('<div>{a}<p>{blurb}</p></div>')}</main>"), "section"),
        (bare('<div id="root"></div>'), "No article"),
        ("", "No article"),
        (b"%PDF-1.7 ...", "a PDF"),
        (b"\x89PNG\r\n", "an image"),
        (bare("<p>word</p>" * 50_000), "intricate"),
        (bare("<p " + " ".join(f"a{n}" for n in range(1_000)) + ">"), "intricate"),
    ],
    ids=lambda value: value if len(value) < 12 else "",
)
def test_what_is_served_in_place_of_an_article_is_refused_with_its_cause(page, cause):
    assert cause in refused(page)


def test_an_error_status_a_home_page_and_another_media_type_are_refused():
    page = article_page(TITLE, STORY)
    assert "status 403" in refused(page, status=403)
    assert "home page" in refused(page, url="https://www.herald.example/index.html?utm_source=x")
    assert "an image" in refused("<svg/>", content_type="image/svg+xml")
    assert read(page, url="https://herald.example/?p=7").title == TITLE


RUSSIAN = "Новый мост через реку открылся в понедельник после трёх лет работы."
JAPANESE = "ノーベール川に架かる新しい橋が月曜日に開通したと市が発表した。"
FRENCH = "Le nouveau pont a été inauguré lundi, après trois années d’un chantier coûteux."


@pytest.mark.parametrize(
    ("text", "codec", "head", "charset"),
    [
        (RUSSIAN, "cp1251", '<meta charset="windows-1251">', ""),
        (RUSSIAN, "cp1251", '<meta charset="windows-1251">', "iso-8859-1"),
        (RUSSIAN, "cp1251", '<meta charset="windows-1251">', "utf-8"),
        (RUSSIAN, "koi8-r", '<meta charset="windows-1251">', "koi8-r"),
        (RUSSIAN, "utf-16", "", "windows-1251"),
        (RUSSIAN, "utf-8", '<meta charset="utf-16">', "punycode"),
        (
            JAPANESE,
            "shift_jis",
            '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">',
            "",
        ),
        (JAPANESE, "shift_jis", f"<style>{' ' * 9_000}</style><meta charset=x-sjis>", ""),
        (FRENCH, "cp1252", "", ""),
        (FRENCH, "utf-8", "", "iso-8859-1"),
    ],
    ids=lambda value: value[:12],
)
def test_the_encoding_comes_from_a_mark_the_header_or_a_meta_tag(text, codec, head, charset):
    page = article_page(TITLE, [text], head).encode(codec)
    assert read(page, content_type=f"text/html; charset={charset}").text == text


@pytest.mark.parametrize(
    ("written", "title"),
    [
        (f"{TITLE} - The Daily Herald", TITLE),
        (f"Herald | {TITLE}", TITLE),
        (f"{TITLE} – herald.example", TITLE),
        (f"{TITLE} - at last", f"{TITLE} - at last"),
    ],
)
def test_the_title_loses_the_sites_name_and_nothing_else(written, title):
    assert read(bare(BODY, written)).title == title


@pytest.mark.parametrize(
    "page",
    [
        article_page(
            TITLE,
            STORY,
            '<meta name="author" content="Ada Quill">'
            '<meta property="article:published_time" content="2024-03-25T09:30+02:00">',
        ),
        article_page(
            TITLE,
            STORY,
            linked_data(
                {
                    "@graph": [
                        {
                            "@type": "NewsArticle",
                            "author": [{"@id": "#ada"}],
                            "datePublished": "2024-03-25T07:30Z",
                        },
                        {"@id": "#ada", "name": "Ada Quill"},
                    ]
                }
            ),
        ),
        within(
            '<p class="byline">By Ada Quill on <time datetime="2024-03-25T07:30">Monday</time></p>'
        ),
    ],
    ids=["meta", "linked data", "byline"],
)
def test_the_author_and_the_time_are_read_where_the_page_states_them(page):
    found = read(page)
    assert found.author == "Ada Quill"
    assert found.published_at == datetime(2024, 3, 25, 7, 30, tzinfo=UTC)


def test_no_author_or_date_is_taken_from_a_comment_or_the_address():
    comment = (
        '<div class="comment"><b class="author">Bo</b><time datetime="2024-03-25"></time></div>'
    )
    page = read(within(comment), url="https://herald.example/2024/03/25/bridge")
    assert (page.author, page.published_at) == (None, None)


def test_long_fields_are_cut_to_their_limits():
    paragraphs = [f"{n} {' '.join(STORY)}" for n in range(1_000)]
    page = read(
        article_page("long " * 900, paragraphs, f'<meta name=author content="{"a" * 900}">')
    )
    assert (len(page.title), len(page.author), len(page.text)) == (MAX_TITLE, MAX_NAME, MAX_TEXT)


def test_links_are_those_of_the_body_to_other_sites():
    addresses = [
        *("https://www.agency.example/a", "//data.agency.example/b", "https://x.com/ada/status/1"),
        *("/own", "https://m.herald.example/own", "mailto:a@b.example", "http://[broken"),
        *("https://www.facebook.com/sharer/sharer.php?u=a", "https://x.com/intent/tweet?url=a"),
    ]
    cited = "".join(
        f'<p>{n}. {STORY[0]} <a href="{a}">See</a>.</p>' for n, a in enumerate(addresses)
    )
    beside = '<aside><a href="https://shop.example/">Shop</a></aside>'
    assert read(within(cited + beside)).links == {"agency.example": 2, "x.com": 1}


def test_at_most_fifty_linked_domains_are_kept():
    cited = "".join(f'<p>{n}. {STORY[0]} <a href="//s{n}.example">See</a>.</p>' for n in range(70))
    assert len(read(within(cited)).links) == 50


@pytest.mark.parametrize(
    ("address", "key"),
    [("/story/7", "herald.example/story/7"), ("https://other.example/7", None), ("/", None)],
)
def test_a_canonical_address_counts_only_for_a_page_of_the_same_site(address, key):
    canonical = read(article_page(TITLE, STORY, f'<link rel=canonical href="{address}">')).canonical
    assert (canonical and canonical.key) == key


def test_each_ad_slot_counts_once_however_it_is_wrapped():
    slots = (
        '<div class="ad-container"><ins class="adsbygoogle" data-ad-slot="1"></ins></div>'
        '<div class="ads"><div id="div-gpt-ad-1"></div><div id="div-gpt-ad-2"></div></div>'
        '<div class="lead download shadow"></div>'
    )
    assert read(article_page(TITLE, STORY, extra=slots)).ad_slots == 3


def test_trackers_are_accounts_named_in_code_and_not_in_prose():
    prose = "The two sites shared the ids UA-999999-1 and ca-pub-9999999999999999, it emerged."
    head = (
        "<script>ga('create', 'UA-123-4'); ga('create', 'UA-123-7'); load('GTM-XXXX')</script>"
        '<script src="https://tags.example/js?id=G-AB12CD34EF"></script>'
        f'<meta name="description" content="{prose}">{linked_data({"articleBody": prose})}'
    )
    extra = (
        '<noscript><iframe src="https://tags.example/ns?id=GTM-K9ZQ2"></iframe></noscript>'
        '<ins data-ad-client="ca-pub-1234567890123456"></ins>'
    )
    assert {(t.kind, t.id) for t in read(article_page(TITLE, [prose], head, extra)).trackers} == {
        *(("ANALYTICS", name) for name in ("UA-123", "G-AB12CD34EF", "GTM-K9ZQ2")),
        ("ADS", "pub-1234567890123456"),
    }


def test_a_pages_claim_review_is_read():
    review = {
        "@type": "ClaimReview",
        "claimReviewed": "The bridge is made of cheese",
        "reviewRating": {"alternateName": "False"},
    }
    (check,) = read(article_page(TITLE, STORY, linked_data(review))).fact_checks
    assert (check.claim, check.rating) == ("The bridge is made of cheese", "False")


SCRAPS = [
    *("<p>", "</p>", "<h1>", "</h1>", "<h2>", "<article>", "</article>", "<table><td>", "<li>"),
    *('<a href="/x">', "</a>", "<aside>", "<time>", "<!--", "</html>", "<x:y>", '<div class="ad">'),
    *("<script>", "</script>", "\0", "&#1;", "&#xffff;", "&#xd800;", "<pre>", "<br>", *STORY),
]


@settings(max_examples=100, deadline=None)
@given(st.lists(st.sampled_from(SCRAPS).map(str.encode) | st.binary(max_size=5), max_size=30))
def test_any_bytes_give_an_article_or_a_refusal(scraps):
    try:
        text = read(b"".join(scraps)).text
    except Refusal as refusal:
        assert refusal.message.endswith("paste the text.")
    else:
        assert text.encode() and "\0" not in text


def test_threads_do_not_mix_their_pages():
    stories = [[f"{n}. {paragraph}" for paragraph in STORY] for n in range(40)]
    with ThreadPoolExecutor(4) as pool:
        pages = pool.map(lambda story: read(article_page(TITLE, story)), stories)
    assert [page.text.split("\n\n") for page in pages] == stories


def test_importing_the_reader_does_not_load_the_extractor():
    code = "import sys, ingest.pages; sys.exit('trafilatura' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
