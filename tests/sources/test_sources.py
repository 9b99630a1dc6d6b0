import pytest

from tests.harness import ERRORS, eventually
from tests.shared_data import DATA, needs_data
from tests.stories import RANT, REPORT, numbered
from trust.reasons import HELD_UP

SOURCE = """query($domain: String!) { source(domain: $domain) {
    domain rating trusted satire trust { score articleCount } imitates { domain }
    checks { kind result } ratings { origin scope value } trustHistory { score }
    topics { topic { slug } trust { articleCount } }
} }"""


@pytest.fixture
def editor(site):
    return site.token("reviewer")


def source(site, domain):
    return site.ask(SOURCE, domain=domain)["source"]


def results(found):
    return {c["kind"]: c["result"] for c in found["checks"] if c["result"] != "UNKNOWN"}


def signal(article):
    return article["verdict"]["signals"][3]


def test_a_rating_moves_a_sources_articles_and_subscribers_hear_of_both(site, editor):
    article = site.submit(REPORT, editor, url="https://herald.example/a")
    site.settle()
    assert signal(site.article(article))["value"] is None

    with site.socket() as socket:
        socket.start(
            'subscription { sourceTrustChanged(domains: ["herald.example"]) { previous current } }'
        )
        eventually(lambda: site.services.trust_log.subscribers)
        site.rate(editor, "other.example", 0.9)
        site.rate(editor, "herald.example", 0.05)
        heard = socket.event()
    site.settle()

    now = site.article(article)
    assert heard["previous"] > 0.5 > heard["current"]
    assert signal(now)["value"] == -0.9
    assert now["verdict"]["score"] < article["verdict"]["score"]
    assert any("rated as unreliable" in reason for reason in now["verdict"]["reasons"])
    assert site.events()[-1]["cause"] == "source"
    assert [p["score"] for p in source(site, "herald.example")["trustHistory"]] == list(
        heard.values()
    )


def test_reviewed_fakes_lower_a_sources_other_articles_and_small_moves_are_not_stored(site, editor):
    article = site.submit(REPORT, editor, url="https://herald.example/a")
    site.import_rows([(f"Notice {n}", f"https://herald.example/{n}") for n in range(120)], "FAKE")
    site.settle()
    lowered = site.article(article)["verdict"]

    site.import_rows([("One more notice", "https://herald.example/more")], "FAKE")
    site.settle()

    assert lowered["score"] < article["verdict"]["score"] - 0.02
    assert site.article(article)["verdict"] == lowered
    assert results(source(site, "herald.example"))["CONTENT"] == "FAILED"


def test_a_source_that_only_the_model_doubts_makes_nothing_fake_until_it_is_rated(site, editor):
    site.import_rows([(f"{RANT} Part {n}.", f"https://herald.example/{n}") for n in range(30)])
    site.settle()
    notice = site.submit("A notice", editor, url="https://herald.example/notice")
    stored = "MATCH (a:Article {id: $id}) RETURN a.sourceConfirmed AS confirmed"
    rant = site.submit(RANT, editor, url="https://herald.example/rant")["verdict"]
    assert HELD_UP in rant["reasons"]
    assert rant["score"] == pytest.approx(min(0.21, (1 + rant["feedback"]) / 2), abs=1e-3)
    assert signal(notice)["value"] < 0
    assert notice["verdict"]["label"] == "UNCERTAIN"
    assert site.cypher(stored, id=notice["id"]) == [{"confirmed": None}]

    site.rate(editor, "herald.example", 0.0)
    site.settle()

    assert site.article(notice)["verdict"]["label"] == "FAKE"
    assert site.cypher(stored, id=notice["id"]) == [{"confirmed": -1}]


def test_a_domain_never_seen_is_answered_for_and_not_stored(site, editor):
    site.rate(editor, "norvaleherald.example", 0.95)
    query = "query($d: [String!]!) { sourcesByDomain(domains: $d) { domain imitates { domain } } }"
    asked = ["norvaleherlad.example", "not a domain", "https://www.norvaleherald.example/x"]

    found = site.ask(query, d=asked)["sourcesByDomain"]

    assert found == [
        {"domain": "norvaleherlad.example", "imitates": {"domain": "norvaleherald.example"}},
        None,
        {"domain": "norvaleherald.example", "imitates": None},
    ]
    unseen = source(site, "norvaleherald.example.evil.example")
    assert (unseen["trust"], results(unseen)) == (None, {"LOOK_ALIKE": "FAILED"})
    assert len(site.cypher("MATCH (s:Source) RETURN s")) == 1
    assert site.error(query, d=["a.example"] * 101)["field"] == "domains"


def test_a_look_alike_is_found_when_its_target_is_rated_and_cleared_by_its_own_rating(site, editor):
    article = site.submit(REPORT, editor, url="https://norvaleherlad.example/a")
    edges = "MATCH (:Source)-[:IMITATES]->(s) RETURN s.domain AS domain"

    site.rate(editor, "norvaleherald.example", 0.95)
    site.settle()
    assert site.cypher(edges) == [{"domain": "norvaleherald.example"}]
    assert any("resembles" in reason for reason in site.article(article)["verdict"]["reasons"])
    site.rate(editor, "norvaleherlad.example", 0.7)
    site.settle()
    assert site.cypher(edges) == []
    assert signal(site.article(article))["value"] > 0


def test_satire_is_named_and_never_credible_and_a_platform_has_no_trust(site, editor):
    site.rate(editor, "spoof.example", None, satire=True)

    spoof = site.submit(REPORT, editor, url="https://spoof.example/a")["verdict"]
    site.review(editor, site.submit(RANT, editor, url="https://medium.com/@someone/a"), "FAKE")

    assert spoof["score"] <= 0.5
    assert any("satire" in reason for reason in spoof["reasons"])
    assert source(site, "medium.com")["trust"] is None


def test_a_trusted_sites_report_is_evidence_and_an_alternative_for_a_copy(site, editor):
    title = "Council approves the new budget"
    copy = site.submit(f"FWD: {REPORT}", editor, url="https://echo.example/a", title=title)
    original = site.submit(
        REPORT, editor, url="herald.example/a", title=title, publishedAt="2020-01-01T00:00:00Z"
    )
    site.rate(editor, "herald.example", 0.9)
    site.settle()

    found = site.article(copy, "alternatives { id } verdict { reasons signals { value } }")

    assert found["alternatives"] == [{"id": original["id"]}]
    assert found["verdict"]["signals"][1]["value"] > 0
    assert any("same headline" in reason for reason in found["verdict"]["reasons"])
    assert site.article(original, "alternatives { id }") == {"alternatives": []}
    assert source(site, "echo.example")["trust"] is None
    copies = "MATCH (a)-[c:COPIES]->(b) RETURN [a.domain, c.count, b.domain] AS edge"
    assert site.cypher(copies) == [{"edge": ["echo.example", 1, "herald.example"]}]


def test_the_queue_puts_the_most_useful_first_and_empties_as_it_is_worked(site, editor):
    for n in range(5):
        site.submit(numbered(n), editor, url=f"https://herald.example/{n}", author="Staff writer")
    *_, popular = (site.submit(RANT, site.token()) for _ in range(3))
    query = "{ reviewQueue { kind source { domain } author { id } article { id } } }"

    items = site.ask(query, editor)["reviewQueue"]
    assert [item["kind"] for item in items] == ["SOURCE", "ARTICLE", "AUTHOR"]
    assert site.error(query, site.token())["code"] == "FORBIDDEN"

    site.rate(editor, items[0]["source"]["domain"], 0.5)
    site.review(editor, popular, "FAKE")
    given = {"authorId": items[2]["author"]["id"], "rating": 0.9, "explanation": "Known to us."}
    site.mutate("rateAuthor", "RateAuthorInput", editor, f"{{ {ERRORS} }}", **given)
    site.settle()
    assert site.ask(query, editor)["reviewQueue"] == []
    assert any("author" in reason for reason in site.submit(numbered(0))["verdict"]["reasons"])


def test_sources_are_filtered_ordered_and_paged(site, editor):
    for name, rating in {"a": 0.2, "b": 0.9, "c": 0.9, "d": 0.5}.items():
        site.rate(editor, f"{name}.example", rating)
    query = """query($order: SourceOrder!, $after: String, $filter: SourceFilter) {
        sources(orderBy: $order, first: 2, after: $after, filter: $filter) {
            totalCount nodes { domain } pageInfo { endCursor }
    } }"""

    def names(**variables):
        first = site.ask(query, **variables)["sources"]
        rest = site.ask(query, after=first["pageInfo"]["endCursor"], **variables)["sources"]
        assert first["totalCount"] == len(first["nodes"] + rest["nodes"])
        return "".join(node["domain"][0] for node in first["nodes"] + rest["nodes"])

    assert names(order="MOST_TRUSTED") == "cbda"
    assert names(order="LEAST_TRUSTED", filter={"minTrust": 0.4, "search": ".EX"}) == "dcb"


def test_a_rating_keeps_its_origin_and_one_for_a_path_rates_only_that_path(site, editor, tmp_path):
    (tmp_path / "ours.csv").write_text(
        "domain,rating\nherald.example/blogs,0.1\necho.example,0.9\necho.example,0.2\n"
    )
    assert "2 imported" in site.command("import", "sources", tmp_path / "ours.csv").stdout

    blog = site.submit("A post", editor, url="https://herald.example/blogs/a")
    news = site.submit("A report", editor, url="https://herald.example/blogsphere")

    found = source(site, "herald.example")
    assert found["ratings"] == [
        {"origin": "ours.csv", "scope": "herald.example/blogs", "value": 0.1}
    ]
    assert (found["rating"], signal(blog)["value"], signal(news)["value"]) == (None, -0.8, None)
    assert source(site, "echo.example")["trust"] == {"score": 0.9, "articleCount": 0}


@needs_data
def test_a_public_rating_list_imports_as_it_is(site):
    site.command("import", "sources", DATA / "domains/opensources.csv")

    assert source(site, "theonion.com")["satire"]
    assert site.ask("{ sources { totalCount } }")["sources"]["totalCount"] > 500
