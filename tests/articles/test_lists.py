import pytest

from graph.articles import article_filters, article_listing
from tests.stories import RANT, REPORT, numbered

LIST = """
query($filter: ArticleFilter, $order: ArticleOrder! = NEWEST, $first: Int! = 20, $after: String) {
  articles(filter: $filter, orderBy: $order, first: $first, after: $after) {
    totalCount nodes { id } edges { cursor } pageInfo { hasNextPage hasPreviousPage endCursor }
  }
}"""
ORDERS = ["NEWEST", "MOST_REQUESTED", "TRENDING", "VERIFIED_FIRST"]


def ids(site, **variables):
    return [node["id"] for node in site.ask(LIST, **variables)["articles"]["nodes"]]


def test_search_takes_anything_as_plain_words(site):
    article = site.submit(f'{REPORT} On cause/effect, covid-19 and C++ an "open quote AND more.')
    site.submit(RANT.replace(" and ", " "))

    for search in [
        "cause/effect",
        "covid-",
        "C++",
        '"open quote',
        "AND",
        "HARBOUR bridge",
        "quote\\",
    ]:
        assert ids(site, filter={"search": search}) == [article["id"]], search
    for search in ["*", "title:x~2", "harbour OR insider", "!!!", "\\", "a" * 5000, "½ ²"]:
        assert ids(site, filter={"search": search}) == [], search
    pasted = REPORT + " " + " ".join(f"word{n}" for n in range(3000))
    assert ids(site, filter={"search": pasted}) == [article["id"]]


def test_search_for_a_url_finds_its_article(site):
    article = site.submit(REPORT, site.token("reviewer"), url="https://herald.example/a")
    site.submit(RANT)

    assert ids(site, filter={"search": "HTTP://www.Herald.example:80/a/?fbclid=1"}) == [
        article["id"]
    ]
    assert ids(site, filter={"search": "https://herald.example/b"}) == []


def test_filters_combine_and_the_total_counts_the_whole_list(site):
    editor = site.token("reviewer")
    early = site.submit(numbered(1), editor, url="https://herald.example/1")
    since = site.article(site.submit(RANT), "submittedAt")["submittedAt"]
    late = site.submit(numbered(2), editor, url="https://news.herald.example/2")
    site.review(editor, late, "FAKE")
    herald = {"domain": "www.herald.example"}

    assert ids(site, filter=herald) == [late["id"], early["id"]]
    assert ids(site, filter=herald | {"labels": ["FAKE"], "search": "bulletin"}) == [late["id"]]
    assert ids(site, filter=herald | {"since": since}) == [late["id"]]
    assert early["id"] in ids(site, filter={"topic": early["topic"]["slug"], "language": "EN"})
    assert ids(site, filter={"language": "id"}) == []
    assert site.ask(LIST, filter=herald, first=1)["articles"]["totalCount"] == 2
    assert "politics" in site.error(LIST, filter={"topic": "Politix"})["message"]


def test_each_order_orders(site):
    editor = site.token("reviewer")
    verified, repeated, popular, fake = (site.submit(numbered(n)) for n in range(4))
    site.review(editor, verified, "REAL")
    site.review(editor, fake, "FAKE")
    for _ in range(4):
        site.submit(numbered(1))
    for _ in range(2):
        site.submit(numbered(2), site.token())

    assert ids(site) == [a["id"] for a in (fake, popular, repeated, verified)]
    assert ids(site, order="VERIFIED_FIRST") == [
        a["id"] for a in (verified, popular, repeated, fake)
    ]
    assert ids(site, order="MOST_REQUESTED")[:2] == [repeated["id"], popular["id"]]
    assert ids(site, order="TRENDING")[0] == popular["id"]


@pytest.mark.parametrize("order", ORDERS)
def test_paging_through_ties_while_articles_arrive_repeats_and_skips_nothing(site, order):
    stored = {site.submit(f"Notice {n}")["id"] for n in range(11)}
    site.cypher("MATCH (a:Article) SET a.arrival = 5, a.trend = 0.5, a.statusRank = 5")
    seen, after = [], None

    while True:
        page = site.ask(LIST, order=order, first=3, after=after)["articles"]
        seen += [node["id"] for node in page["nodes"]]
        assert page["pageInfo"]["hasPreviousPage"] == (after is not None)
        if not page["pageInfo"]["hasNextPage"]:
            break
        after = page["pageInfo"]["endCursor"]
        site.submit(f"Latecomer {len(seen)}")

    assert len(seen) == len(set(seen))
    assert stored <= set(seen)


def test_a_last_page_that_is_exactly_full_has_no_next_page(site):
    for n in range(4):
        site.submit(f"Notice {n}")
    first = site.ask(LIST, first=2)["articles"]["pageInfo"]
    last = site.ask(LIST, first=2, after=first["endCursor"])["articles"]

    assert first["hasNextPage"]
    assert (len(last["nodes"]), last["pageInfo"]["hasNextPage"]) == (2, False)


def test_bad_paging_arguments_are_named(site):
    site.submit(REPORT)
    newest = site.ask(LIST)["articles"]["pageInfo"]["endCursor"]

    assert ids(site, first=0) == []
    for variables in [{"first": -1}, {"first": 100_000}]:
        assert "`first`" in site.error(LIST, **variables)["message"]
    for variables in [{"after": newest, "order": "TRENDING"}, {"after": "garbage"}, {"after": "é"}]:
        error = site.error(LIST, **variables)
        assert (error["code"], error["field"]) == ("INVALID", "after")


def test_nested_lists_page_too(site):
    editor = site.token("reviewer")
    articles = [site.submit(f"Notice {n}", editor, url=f"herald.example/{n}") for n in range(3)]
    for n in range(3):
        site.vote(site.token(), articles[0], "REAL", comment=str(n))
    query = """query($id: ID, $votes: String, $articles: String) { article(id: $id) {
        votes(first: 2, after: $votes) { totalCount nodes { comment } pageInfo { endCursor } }
        source { articles(first: 2, after: $articles) {
            totalCount nodes { text } pageInfo { endCursor }
        } }
    } }"""

    first = site.ask(query, id=articles[0]["id"])["article"]
    votes, published = first["votes"], first["source"]["articles"]
    rest = site.ask(
        query,
        id=articles[0]["id"],
        votes=votes["pageInfo"]["endCursor"],
        articles=published["pageInfo"]["endCursor"],
    )["article"]

    assert [vote["comment"] for vote in votes["nodes"] + rest["votes"]["nodes"]] == ["2", "1", "0"]
    assert rest["source"]["articles"]["nodes"] == [{"text": "Notice 0"}]
    assert votes["totalCount"] == published["totalCount"] == 3


def test_a_page_of_fifty_costs_as_few_statements_as_a_page_of_five(open_site):
    site = open_site(worker=False)
    editor, voters = site.token("reviewer"), [site.token() for _ in range(5)]
    for n in range(50):
        article = site.submit(numbered(n), editor, url=f"https://site{n % 9}.example/{n}")
        site.vote(voters[n % 5], article, "REAL")
    query = """query($first: Int!) { articles(first: $first) { nodes {
        title verdict { label } topic { name } source { domain trust { score } }
        consensus { total } votes { nodes { choice user { username } } }
    } } }"""

    def statements(first):
        before = site.services.store.statements
        nodes = site.ask(query, first=first)["articles"]["nodes"]
        assert len(nodes) == first
        assert all(node["source"]["trust"] and node["votes"]["nodes"][0]["user"] for node in nodes)
        return site.services.store.statements - before

    assert statements(50) == statements(5) <= 5
    query = query.replace("title ", "excerpt links { url } publications { url } reviews { at } ")
    assert statements(50) == statements(5) <= 9


def test_a_filter_that_many_articles_pass_gives_the_pages_that_its_index_gives(site, monkeypatch):
    texts = ["The ferry sailed", "Two ferries sail", "A ferryman sailed", "FERRY: it's off"]
    texts += ["The ferry's sails", "See ferry.example", "A car-ferry sails", "渡轮ferry", "ferry_2"]
    site.import_rows([(f"{t} {n}", f"https://p{n % 2}.example/{n}") for n, t in enumerate(texts)])
    filters = [{"search": "ferry"}, {"search": "Ferry sail"}, {"search": "ferry's"}]
    filters += [{"domain": "p0.example"}, {"labels": ["NOT_ENOUGH_EVIDENCE"], "search": "sail"}]
    filters += [{"bases": ["NONE"], "since": "2020-01-01T00:00:00Z"}, {"bases": ["REVIEW"]}]
    query = """query($filter: ArticleFilter, $first: Int!) {
        articles(filter: $filter, first: $first) { nodes { text } pageInfo { hasNextPage } }
        source(domain: "p0.example") { articles(filter: $filter, first: $first) { nodes { id } } }
    }"""

    def pages():
        return [site.ask(query, filter=f, first=n) for f in filters for n in (1, 2, 4, 9)]

    expected = pages()
    monkeypatch.setattr(article_filters, "MANY", 1)
    monkeypatch.setattr(article_filters, "_MANY_INDEXED", 1)
    monkeypatch.setattr(article_listing, "_LARGE_SOURCE", 1)

    assert len(expected[3]["articles"]["nodes"]) == 5
    assert pages() == expected
    monkeypatch.setattr(article_listing, "_NEXT_IN_ORDER", 3)
    assert pages() == expected
