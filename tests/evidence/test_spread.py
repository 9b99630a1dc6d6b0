from core.clock import days_ago
from core.users import Caller
from tests.stories import HOAX, RANT, REPORT
from workflows.articles.drafts import Draft
from workflows.articles.submit import submit

SPREAD = """spread {
    variantCount variants { id } timeline(days: 10) { requests distinct }
    publications { source { domain } }
}"""


def ask_then(site, days, text, *addresses):
    async def run():
        with days_ago(days):
            for address in addresses:
                await submit(site.services, Caller(address), Draft(text=text))

    site.run(run())


def test_an_article_names_every_source_and_address_that_carried_it_the_earliest_first(site):
    token = site.token("reviewer")
    for day, url in (
        (3, "b.example/1"),
        (1, "a.example/1"),
        (2, "c.example/1"),
        (4, "a.example/2"),
    ):
        given = {"url": f"https://{url}", "publishedAt": f"2024-01-0{day}T00:00:00Z"}
        article = site.submit(RANT, token, **given)

    found = site.article(article, "publications { url at source { domain } }")["publications"]

    assert [(each["url"][8:], each["at"][9]) for each in found] == [
        ("a.example/1", "1"),
        ("c.example/1", "2"),
        ("b.example/1", "3"),
        ("a.example/2", "4"),
    ]
    assert found[-1]["source"]["domain"] == "a.example"


def test_reviews_say_who_decided_and_the_one_in_force_comes_first(site):
    site.import_rows([(REPORT, "https://a.example/1")], "REAL")
    token, article = site.token("reviewer"), site.submit(REPORT)
    site.review(token, article, "FAKE", "It never happened.")

    reviews = site.article(article, "reviews { choice imported reviewer { id } }")["reviews"]
    site.act("withdrawReview", token, articleId=article["id"])

    assert reviews == [
        {"choice": "FAKE", "imported": False, "reviewer": {"id": site.id_of(token)}},
        {"choice": "REAL", "imported": True, "reviewer": None},
    ]
    assert site.article(article, "reviews { at }") == {"reviews": []}


def test_a_claims_timeline_adds_up_its_wordings_day_by_day(site):
    token = site.token("reviewer")
    check = site.add_fact_check(token, HOAX, "False")
    ask_then(site, 8, HOAX, "a", "a", "b")
    ask_then(site, 1, f"FWD: {HOAX} Share this!", "c")
    ask_then(site, 1, REPORT, "d")
    site.import_rows([(HOAX, "https://a.example/1")])

    query = f"query($id: ID!) {{ node(id: $id) {{ ... on FactCheck {{ {SPREAD} }} }} }}"
    spread = site.ask(query, id=check["id"])["node"]["spread"]

    assert [day["requests"] for day in spread["timeline"]] == [0, 3, 0, 0, 0, 0, 0, 0, 1, 0]
    assert (spread["timeline"][1]["distinct"], spread["variantCount"]) == (2, 2)
    assert spread["publications"] == [{"source": {"domain": "a.example"}}]
    assert site.article(spread["variants"][0], SPREAD)["spread"] == spread


def test_what_grew_is_counted_in_distinct_requests_and_goes_with_its_article(site):
    ask_then(site, 9, REPORT, *"abc")
    ask_then(site, 9, RANT, "a")
    ask_then(site, 2, REPORT, *"aaaaab")
    ask_then(site, 2, RANT, *"abc")

    [grown] = site.ask("{ growing { now before article { id text } } }")["growing"]
    site.act("removeArticle", site.token("admin"), articleId=grown["article"]["id"], reason="So.")

    assert (grown["now"], grown["before"], grown["article"]["text"]) == (3, 1, RANT)
    assert site.cypher("MATCH (d:RequestDay) RETURN count(d) AS n") == [{"n": 2}]
