from tests.harness import eventually
from tests.outside import Answer, searxng

HEADLINES = [f"The ferry of route {n} has sunk" for n in range(3)]


def import_headlines(site):
    site.import_rows([(text, f"https://a.example/{n}") for n, text in enumerate(HEADLINES)])


def test_each_headline_is_searched_once_and_one_that_fails_holds_up_no_other(open_site):
    with searxng([]) as server:
        usual = server.routes["/search"]
        server.routes["/search"] = lambda request: (
            Answer(status=500) if request.query["q"] == HEADLINES[1] else usual(request)
        )
        import_headlines(open_site(searxng_url=server.url))

        def asked():
            return [[each.query["q"] for each in server.requests].count(q) for q in HEADLINES]

        eventually(lambda: asked()[1] >= 2)

        assert asked()[::2] == [1, 1]


def test_a_service_that_asks_for_a_pause_is_not_asked_about_the_other_headlines(open_site):
    with searxng([]) as server:
        server.next_answers.append(Answer(status=429))
        site = open_site(searxng_url=server.url)

        import_headlines(site)
        site.settle()

        assert len(server.requests) == 1
        assert len(site.cypher("MATCH (j:Job {kind: 'search_web'}) RETURN j.id")) == 3
