import pytest

from graph.runtime.lucene import all_of
from tests.stories import HOAX, RANT, REPORT


def pages_of(site, field, token=None, arguments=""):
    query = f"""query($after: String) {{ {field}(first: 2, after: $after {arguments}) {{
        totalCount nodes {{ id }} pageInfo {{ hasNextPage endCursor }}
    }} }}"""
    ids, after = [], None
    while True:
        page = site.ask(query, token, after=after)[field]
        ids += [each["id"] for each in page["nodes"]]
        if not page["pageInfo"]["hasNextPage"]:
            assert page["totalCount"] == len(ids)
            return ids
        after = page["pageInfo"]["endCursor"]


def test_fact_checks_are_paged_latest_first_and_filtered(site):
    token = site.token("reviewer")
    ids = [
        site.add_fact_check(
            token,
            claim,
            rating,
            publishedAt=f"202{n}-01-01T00:00:00Z",
            url=f"https://c{n}.example/1",
        )["id"]
        for n, (claim, rating) in enumerate(
            [
                ("Bikes are banned", "False"),
                ("A bike won", "True"),
                ("Tea cures", "False"),
                ("Old", "False"),
            ]
        )
    ]
    site.act("withdrawFactCheck", token, id=ids[3])

    for given, expected in {
        "": ids[2::-1],
        'search: "the bike"': ids[1::-1],
        'search: "bike AND (" labels: [FAKE]': ids[:1],
        'search: "?!"': [],
        'domain: "www.c2.example"': ids[2:3],
        "approved: false": [],
        'withdrawn: true search: "OLD"': ids[3:],
    }.items():
        assert pages_of(site, "factChecks", None, f"filter: {{{given}}}") == expected, given


def test_users_are_paged_newest_first_and_filtered(site):
    admin, ids = (
        site.token("admin"),
        [site.user(role).id for role in ("reader", "reviewer", "reader")],
    )

    assert pages_of(site, "users", admin) == [*ids[::-1], site.id_of(admin)]
    assert pages_of(site, "users", admin, "role: READER") == ids[::-2]
    assert pages_of(site, "users", admin, 'search: "REVIEW"') == ids[1:2]


def test_articles_are_filtered_by_basis_status_and_end_date_also_within_a_source(site):
    site.import_rows([(REPORT, "https://a.example/1")], "REAL")
    site.import_rows([(RANT, "https://a.example/2"), (HOAX, "https://b.example/1")])
    report = site.submit(REPORT)
    arrived = site.article(site.submit(RANT), "submittedAt")["submittedAt"]
    query = """query($f: ArticleFilter) {
        articles(filter: $f) { nodes { id } totalCount }
        a: source(domain: "a.example") { articles(filter: $f) { nodes { id } totalCount } }
        b: source(domain: "b.example") { articles(filter: $f) { nodes { id } totalCount } }
    }"""

    for given in (
        {"bases": ["REVIEW"]},
        {"statuses": ["VERIFIED"]},
        {"until": arrived},
        {"search": "budgets", "labels": ["REAL"]},
        {"search": "https://a.example/1"},
    ):
        found = site.ask(query, f=given)

        assert found["articles"] == {"nodes": [{"id": report["id"]}], "totalCount": 1}, given
        assert (found["a"]["articles"], found["b"]["articles"]["totalCount"]) == (
            found["articles"],
            0,
        )
    assert (
        site.article(report, "excerpt(length: 30)")["excerpt"]
        == f"{REPORT[:30].rsplit(' ', 1)[0]}…"
    )


@pytest.mark.parametrize(
    "forms",
    [
        "bike bikes biking",
        "study studies studied",
        "ban bans banned",
        "tax taxes",
        "vaccine vaccines",
    ],
)
def test_a_word_is_sought_in_its_other_forms(forms):
    for word in forms.split():
        assert [
            each for each in forms.split() if f'"{each}"' not in all_of(f"{word.title()},")
        ] == []


def test_a_word_that_only_looks_like_a_plural_is_left_alone():
    assert '"new"' not in all_of("news")
