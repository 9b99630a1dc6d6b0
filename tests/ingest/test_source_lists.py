import gzip
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from core.ratings import Rating
from core.submissions import BadRow
from ingest.sources.source_lists import read_ratings
from ingest.tables import TableOptions
from tests.shared_data import DATA, needs_data

TAGGED = ",type,2nd type,3rd type,Notes,\r\n"


@pytest.fixture
def rated(saved):
    return lambda content, **options: list(read_ratings(saved(content), TableOptions(**options)))


@needs_data
@pytest.mark.parametrize(
    ("name", "rows", "without_domain"),
    [
        ("lin-2023-domain-quality", 11_520, 0),
        ("idiap-reliability", 5_332, 1),
        ("opensources", 833, 0),
    ],
)
def test_the_published_lists_are_read_as_they_are(name, rows, without_domain):
    found = list(read_ratings(DATA / "domains" / f"{name}.csv", TableOptions()))
    problems = [row.problem for row in found if isinstance(row, BadRow)]
    assert (len(found), len(problems)) == (rows, without_domain)
    assert all("no domain" in problem for problem in problems)


@pytest.mark.parametrize(
    "content",
    [
        "domain,rating\nherald.example,0.8\n",
        "Site;Score\r\nHTTPS://www.Herald.example/;0,8\r\n",
        "domain\trating\nherald. example\t80%\n",
        "domain,pc1\nwzzz–herald.example,8e-1\n",
        '{"domain": "herald.example", "rating": 0.8}\n',
    ],
)
def test_a_rating_is_read_however_it_is_written(rated, content):
    assert rated(content) == [Rating("herald.example", None, 0.8)]


def test_a_path_or_a_subdomain_does_not_rate_the_whole_site(rated):
    found = rated("domain,rating\nherald.example/jokes/,satire\nblogs.herald.example,0.3\n")
    assert found == [
        Rating("herald.example", "herald.example/jokes", None, satire=True),
        Rating("herald.example", "blogs.herald.example", 0.3),
    ]


def test_reliability_labels_keep_their_order(rated):
    rows = "".join(f"herald.example,{label}\n" for label in (1, 0, -1, -2))
    assert [row.value for row in rated(f"domain,reliability_label\n{rows}")] == [
        0.85,
        0.5,
        0.15,
        0.1,
    ]


@pytest.mark.parametrize(
    ("tags", "value", "satire"),
    [
        ("Satire ,,", None, True),
        ("bias,political,", None, False),
        ("political,reliable,", 0.85, False),
        ("bias,clickbait,fake", 0.05, False),
        ("satire,clickbait,", 0.35, True),
    ],
)
def test_the_worst_tag_decides_and_neither_satire_nor_bias_is_a_rating(rated, tags, value, satire):
    assert rated(f"{TAGGED}herald.example,{tags},,\r\n") == [
        Rating("herald.example", None, value, satire)
    ]


def test_a_list_with_an_unnamed_column_keeps_its_line_numbers_in_any_encoding(rated):
    content = f"{TAGGED}мост.example,fake,,,,\r\nherald.example,odd,,,,\r\n"
    good, bad = rated(gzip.compress(content.encode("cp1251")), encoding="cp1251")
    assert good.domain.encode().decode("idna") == "мост.example"
    assert bad.line == 3 and '"odd"' in bad.problem


def test_a_scale_to_100_is_refused_before_any_row(saved):
    rows = read_ratings(saved("domain,rating\na.example,1\nb.example,85\n"), TableOptions())
    with pytest.raises(Refusal, match=r'line 3 has "85".*divide'):
        next(rows)


def test_bad_rows_are_named_and_the_rest_go_on(rated):
    lines = [
        "a.example,0.1",
        "The Herald,0.5",
        ",0.5",
        "b.example,",
        "c.example,good",
        "d.example,8",
    ]
    first, *bad = rated("\n".join(["domain,rating", *lines]))
    assert first == Rating("a.example", None, 0.1)
    causes = ["not a site's address", "no domain", "no rating", "0 to 1", "0 to 1"]
    assert [row.line for row in bad] == [3, 4, 5, 6, 7]
    assert all(cause in row.problem for cause, row in zip(causes, bad, strict=True))


@settings(max_examples=40, deadline=None)
@given(value=st.floats(0, 1), mark=st.sampled_from(".,"))
def test_any_rating_survives_either_decimal_mark(tmp_path_factory, value, mark):
    path = tmp_path_factory.getbasetemp() / "ratings.csv"
    path.write_text(f"domain;rating\nherald.example;{str(value).replace('.', mark)}\n")
    assert list(read_ratings(path, TableOptions())) == [Rating("herald.example", None, value)]


@pytest.mark.parametrize(
    "content",
    [
        "# Hosts\n127.0.0.1 localhost\n::1 ip6-localhost\n0.0.0.0 a.example www.b.example # two\n",
        "[Adblock Plus 2.0]\n! x\n||a.example^\n@@||c.example^\nc.example##.ad\n||b.example^$all",
        "\ufeffdomain\r\nA.example\r\n\r\nhttps://b.example/\r\n",
        "*://*.a.example/*\naddress=/b.example/0.0.0.0\n",
    ],
)
def test_a_list_of_sites_to_block_rates_them_poorly_or_as_asked(tmp_path, content):
    (path := tmp_path / "list").write_text(content)

    for asked, value in ((None, 0.1), (0.3, 0.3)):
        found = list(read_ratings(path, TableOptions(), rating=asked))
        assert found == [Rating(f"{name}.example", None, value) for name in "ab"]


@pytest.mark.parametrize("shape", [list, lambda rows: {"version": 1, "sources": list(rows)}])
def test_a_site_is_rated_by_its_factual_reporting_and_never_by_its_politics(tmp_path, shape):
    rows = [
        {"domain": "a.example", "bias": "left", "reporting": "high", "credibility": "low"},
        {"domain": "b.example", "bias": "center", "reporting": "Very Low", "credibility": "high"},
        {"domain": "c.example", "bias": "satire", "reporting": None},
    ]
    (path := tmp_path / "list.json").write_text(json.dumps(shape(rows), indent=1))

    found = [(each.value, each.satire) for each in read_ratings(path, TableOptions())]

    assert found == [(0.85, False), (0.05, False), (None, True)]


def test_a_table_whose_ratings_are_empty_is_not_a_list_of_sites_to_block(tmp_path):
    (path := tmp_path / "list.csv").write_text(
        "domain,rating\na.example,\nb.example,\nc.example,\n"
    )

    assert [type(row) for row in read_ratings(path, TableOptions())] == [BadRow] * 3
