import asyncio

from gql import Client, GraphQLRequest
from gql.transport.httpx import HTTPXAsyncTransport
from gql.transport.websockets import WebsocketsTransport

from tests.stories import RANT, REPORT

SUBSCRIBE = """subscription { verdictUpdated {
    cause previous { score } current { label score basis status } article { consensus { total } }
} }"""


def test_a_gql_client_registers_submits_votes_reviews_and_hears_of_each(site):
    site.command(
        "users", "add", "editor", "--role", "reviewer", "--password-stdin", stdin=b"red pencil\n"
    )

    async def mutate(operation, token=None, **variables):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        transport = HTTPXAsyncTransport(f"{site.url}/graphql", headers=headers, timeout=60)
        async with Client(
            transport=transport, fetch_schema_from_transport=True, execute_timeout=60
        ) as session:
            reply = await session.execute(GraphQLRequest(operation, variable_values=variables))
        [payload] = reply.values()
        return payload

    async def scenario():
        reader = await mutate(
            'mutation { register(input: {username: "ada", password: "long enough"}) { token } }'
        )
        editor = await mutate(
            'mutation { login(input: {username: "editor", password: "red pencil"}) { token } }'
        )
        transport = WebsocketsTransport(
            site.url.replace("http", "ws") + "/graphql",
            init_payload={"authorization": f"Bearer {reader['token']}"},
        )
        async with Client(transport=transport, execute_timeout=60) as session:
            heard = asyncio.Queue()

            async def listen():
                async for event in session.subscribe(GraphQLRequest(SUBSCRIBE)):
                    heard.put_nowait(event["verdictUpdated"])

            listening = asyncio.create_task(listen())
            await asyncio.to_thread(site.await_subscribers)
            submitted = await mutate(
                "mutation($t: String) { submitArticle(input: {text: $t}) { article { id } } }",
                t=REPORT,
            )
            events = [await heard.get()]
            await mutate(
                "mutation($a: ID!) { castVote(input: {articleId: $a, choice: FAKE}) {__typename} }",
                reader["token"],
                a=submitted["article"]["id"],
            )
            events.append(await heard.get())
            await mutate(
                """mutation($a: ID!) {
                    reviewArticle(input: {articleId: $a, choice: REAL, explanation: "On record."})
                    { __typename }
                }""",
                editor["token"],
                a=submitted["article"]["id"],
            )
            events.append(await heard.get())
            listening.cancel()
            await asyncio.gather(listening, return_exceptions=True)
            return events

    first, voted, reviewed = asyncio.run(asyncio.wait_for(scenario(), 120))

    assert (first["cause"], first["previous"], first["current"]["basis"]) == (
        "submitted",
        None,
        "MODEL",
    )
    assert voted["cause"] == "vote"
    assert voted["current"]["score"] < voted["previous"]["score"] == first["current"]["score"]
    assert [event["article"]["consensus"]["total"] for event in (first, voted)] == [0, 1]
    assert reviewed["current"] == {
        "label": "REAL",
        "score": 1,
        "basis": "REVIEW",
        "status": "VERIFIED",
    }


def test_a_verdict_explains_all_five_signals_and_ranks_a_report_above_a_rant(site):
    report, rant = site.submit(REPORT), site.submit(RANT)

    assert report["verdict"]["score"] > 0.5 > rant["verdict"]["score"]
    assert report["language"] == "en"
    assert report["topic"] is not None
    signals = report["verdict"]["signals"]
    assert [s["kind"] for s in signals] == ["MESSAGE", "FACTS", "CONTEXT", "SOURCE", "CROWD"]
    assert all(signal["explanation"].endswith(".") for signal in signals)
    assert all(signal["weight"] == 0 for signal in signals if signal["value"] is None)
    assert signals[0]["explanation"] in report["verdict"]["reasons"]
    assert rant["verdict"]["status"] == "CLAIM"


def test_similar_articles_find_each_other_and_unrelated_ones_do_not(site):
    first = site.submit(REPORT)
    site.submit("Mix the flour with two eggs and bake the cake for forty minutes.")
    second = site.submit(REPORT.replace("Tuesday", "Monday"))

    for one, other in ((first, second), (second, first)):
        [match] = site.article(one, "similar { article { id } similarity kind }")["similar"]
        assert (match["article"]["id"], match["kind"]) == (other["id"], "RELATED")
        assert 0.9 < match["similarity"] <= 1


def test_node_finds_every_kind_of_object_by_its_id(site):
    editor = site.token("reviewer")
    article = site.submit(REPORT, editor, url="https://herald.example/budget")
    site.vote(editor, article, "REAL")
    found = site.article(article, "source { id } topic { id } votes { nodes { id user { id } } }")
    [vote] = found["votes"]["nodes"]
    objects = {
        "Article": article,
        "Source": found["source"],
        "Topic": found["topic"],
        "Vote": vote,
        "User": vote["user"],
    }
    query = "query($id: ID!) { node(id: $id) { __typename id } }"

    for name, each in objects.items():
        assert site.ask(query, id=each["id"])["node"] == {"__typename": name, "id": each["id"]}
    assert site.ask(query, id="article_none")["node"] is None
    assert site.ask(query, id="nonsense")["node"] is None
