import gzip
import io
import json
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import Refusal
from core.evidence import FactCheck
from core.submissions import BadRow
from core.verdicts import Label
from ingest.evidence.fact_check_files import claim_reviews_in, read_fact_checks
from ingest.integrations.claim_review_export import as_claim_review
from ingest.tables import TableOptions
from ingest.urls import parse_link
from tests.outside import google_claim
from tests.shared_data import DATA, needs_data

CLAIM = "Norvale will close its last café"
REVIEW = {
    "@type": "ClaimReview",
    "claimReviewed": CLAIM,
    "name": "It stays open",
    "url": "https://checkers.example/1",
    "author": {"@type": "Organization", "name": "Checkers"},
    "datePublished": "2024-03-25",
    "reviewRating": {"ratingValue": 5, "bestRating": 5, "alternateName": "False"},
}
CHECK = FactCheck(
    CLAIM,
    "It stays open",
    "False",
    Label.FAKE,
    parse_link("https://checkers.example/1"),
    "Checkers",
    datetime(2024, 3, 25, tzinfo=UTC),
)


def page(*blocks):
    scripts = (f"<script type='application/ld+json'>{block}</script>\n" for block in blocks)
    return f"<!doctype html>\n<html><head>{''.join(scripts)}</head></html>"


def feed(*reviews):
    items = [{"@type": "DataFeedItem", "item": [review]} for review in reviews]
    return {"@type": "DataFeed", "dataFeedElement": [{"item": None}, *items]}


@pytest.fixture
def checks(saved):
    return lambda content, **given: list(read_fact_checks(saved(content), TableOptions(**given)))


SHAPES = {
    "object": REVIEW,
    "list": [{"@type": "WebPage"}, REVIEW],
    "nested": {"@type": "WebPage", "mainEntity": REVIEW | {"@type": ["schema:ClaimReview"]}},
    "values": REVIEW | {"claimReviewed": [{"@value": CLAIM.replace("é", "&eacute;")}]},
    "graph": {
        "@graph": [REVIEW | {"author": {"@id": "#us"}}, REVIEW["author"] | {"@id": "#us"}],
    },
    "feed": feed(REVIEW),
    "google": {
        "claims": [google_claim(CLAIM, "False", title="It stays open", reviewDate="2024-03-25")]
    },
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_fact_check(checks, shape):
    compact, indented = json.dumps(SHAPES[shape]), json.dumps(SHAPES[shape], indent=1)

    assert checks(compact) == checks(indented) == checks(page(indented)) == [CHECK]
    assert checks(gzip.compress(indented.encode("utf-16"))) == [CHECK]
    assert checks(f"{compact}\n{compact}") == checks(indented * 2) == [CHECK, CHECK]


@needs_data
def test_all_published_samples_are_read_by_their_words():
    labels = {}
    for path in (DATA / "formats" / "claimreview").iterdir():
        [check] = read_fact_checks(path, TableOptions())
        assert check.rating and check.publisher
        labels.setdefault(check.label, set()).add(path.stem)

    assert len(labels.pop(Label.FAKE)) == 17
    assert labels == {
        Label.UNCERTAIN: {"aos-fatos", "india-today", "newtral", "taiwan-factcheck-center"},
        None: {"afp-hi", "dpa-data-commons", "fact-check-cite"},
    }


def test_a_feed_may_be_larger_than_a_row(checks):
    padded = REVIEW | {"reviewBody": "x" * 1_000_000}

    assert checks(json.dumps(feed(*[padded] * 25))) == [CHECK] * 25


@pytest.mark.parametrize("saved_as", ["cp1251", "utf-8"])
def test_a_page_is_read_in_the_code_page_that_it_declares_unless_it_is_unicode(checks, saved_as):
    review = json.dumps(REVIEW | {"claimReviewed": "Паром затонул"}, ensure_ascii=False)
    html = page(review).replace("<head>", '<head><meta charset="windows-1251">')

    assert [check.claim for check in checks(html.encode(saved_as))] == ["Паром затонул"]


def test_a_number_alone_is_shown_and_decides_nothing(checks):
    [check] = checks(json.dumps(REVIEW | {"reviewRating": {"ratingValue": 1, "bestRating": 5}}))

    assert (check.rating, check.label) == ("1/5", None)


def test_markup_with_an_unreadable_date_or_address_keeps_its_claim(checks):
    [check] = checks(json.dumps(REVIEW | {"url": "/1", "datePublished": "01/02/2024"}))

    assert (check.claim, check.link, check.published_at) == (CLAIM, None, None)


def test_a_bad_review_is_reported_by_its_line_and_the_rest_go_on(checks):
    good, empty = json.dumps(REVIEW), json.dumps(REVIEW | {"claimReviewed": " "})

    rows = checks("\n".join([good, good[:60], empty, good]))

    assert [row.line if isinstance(row, BadRow) else row for row in rows] == [CHECK, 2, 3, CHECK]


def test_a_page_gives_each_usable_review_once():
    good = json.dumps(REVIEW)

    assert claim_reviews_in(page(good[:60], f"/*<![CDATA[*/{good};/*]]>*/", good)) == [CHECK]
    assert claim_reviews_in(f"<!-- {page(good)} -->") == []
    assert claim_reviews_in("") == claim_reviews_in(page("[" * 100_000, "\ud800\0")) == []


KEYS = st.sampled_from([*REVIEW, "@id", "@value", "text", "claimReview", "itemReviewed"])
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=4,
)


@given(KEYS, ANY_JSON)
def test_a_property_of_any_type_does_no_harm(key, value):
    assert all(check.claim for check in claim_reviews_in(page(json.dumps(REVIEW | {key: value}))))


def test_a_table_is_read_under_other_headers_too(checks):
    table = (
        "Satz;headline;verdict;link;publisher;date\n"
        f"{CLAIM};It stays open;False;checkers.example/1;Checkers;25.03.2024\n"
        ";;True;;;\nAnother;;;ftp://checkers.example;;\n"
    )

    check, no_claim, bad_link = checks(table, columns={"claim": "Satz"})

    assert (check, no_claim.line, bad_link.line) == (CHECK, 3, 4)
    assert "--column url=" in bad_link.problem


def test_an_unknown_rating_is_kept_from_standard_input(monkeypatch):
    line = json.dumps({"id": 7.0, "claim": CLAIM, "rating": "Two owls"})
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(line.encode())))

    found = list(read_fact_checks(Path("-"), TableOptions()))

    assert found == [FactCheck(CLAIM, rating="Two owls", external_id="7")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("name,age\nAda,3", "--column claim="),
        (page('{"@type": "WebPage"}'), "no ClaimReview"),
        (page(json.dumps(REVIEW)[:60]), "broken JSON"),
        (json.dumps(REVIEW, indent=1)[:60], "JSON is broken"),
        ("claim,date\nOne,2024-01-01\nTwo,01/02/2024", "--column date="),
        (b"%PDF-1.7", "a PDF"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_before_its_first_row(saved, content, cause):
    with pytest.raises(Refusal, match=cause):
        next(read_fact_checks(saved(content), TableOptions()))


@pytest.mark.parametrize("label", [Label.FAKE, Label.REAL, Label.UNCERTAIN])
def test_an_exported_review_is_read_back(checks, label):
    exported = as_claim_review(
        claim=CLAIM,
        label=label,
        explanation="The owner was asked.",
        reviewed_at=CHECK.published_at,
        article_url="https://herald.example/cafe",
        article_author=None,
        article_published_at=datetime(2024, 3, 1, tzinfo=UTC),
        organisation="Checkers",
        url=CHECK.link.url,
    )

    [check] = checks(json.dumps(exported))

    assert (check.id, check.label, check.publisher) == (CHECK.id, label, "Checkers")
    assert exported["itemReviewed"] == {
        "@type": "Claim",
        "datePublished": "2024-03-01",
        "appearance": {"@type": "CreativeWork", "url": "https://herald.example/cafe"},
    }


UNTIDY = {
    "@type": "ClaimReview",
    "claimReviewed": "Bikes are <b>banned</b> if x<3 &amp; y>4",
    "url": [{"@id": "https://checks.example/1"}, "https://checks.example/amp/1"],
    "reviewRating": {"alternateName": [{"@value": "False"}, {"@value": "Faux"}]},
    "itemReviewed": {
        "author": {"name": "A post"},
        "datePublished": "2026-03-01",
        "url": "https://evidence.example/report",
        "firstAppearance": "https://bugle.example/bikes",
        "appearance": [{"url": "https://checks.example/archive/1"}, {"url": "https://x.com/"}],
    },
}
MICRODATA = """<!doctype html><div itemscope itemtype="https://schema.org/ClaimReview">
<a itemprop="url" href="https://checks.example/1">Link</a>
<p><span itemprop="claimReviewed">Bikes are <b>banned</b> if x&lt;3 &amp; y&gt;4</span></p>
<div itemprop="reviewRating" itemscope><meta itemprop="alternateName" content="False"></div>
<div itemprop="itemReviewed" itemscope><time itemprop="datePublished" datetime="2026-03-01"></time>
<b itemprop="author" itemscope><i itemprop="name">A post</i></b>
<link itemprop="firstAppearance" href="https://bugle.example/bikes"></div></div>"""
TABLE = """claim,rating,url,claimant,claim_date,appearance
Bikes are <b>banned</b> if x<3 &amp; y>4,False,https://checks.example/1,A post,\
2026-03-01,bugle.example/bikes"""


@pytest.mark.parametrize("content", [json.dumps(UNTIDY), MICRODATA, TABLE])
def test_untidy_markup_gives_one_rating_one_link_plain_text_and_where_it_appeared(
    tmp_path, content
):
    (path := tmp_path / "check").write_text(content)

    [check] = read_fact_checks(path, TableOptions())

    assert (check.claim, check.rating) == ("Bikes are banned if x<3 & y>4", "False")
    assert (check.link.url, check.claimant) == ("https://checks.example/1", "A post")
    assert (check.claimed_at.day, [a.key for a in check.appearances]) == (
        1,
        ["bugle.example/bikes"],
    )


@needs_data
def test_the_tables_of_a_public_extractor_are_read_without_flags():
    files = sorted((DATA / "formats/claimskg").iterdir())

    found = [list(read_fact_checks(path, TableOptions())) for path in files]

    assert [len({check.claim for check in own}) for own in found] == [32, 34, 30]
    assert all(c.link and c.publisher and c.rating and c.published_at for own in found for c in own)
