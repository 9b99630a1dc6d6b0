"""Strawberry servers to compare with, which answer the benchmark's operations.

`plain` runs one Neo4j statement in each resolver. `bare` is the same schema with those statements
answered from memory and no resolver below the root, so it shows what Strawberry itself costs.
`recipe` takes new articles in as FakeCheck does.
"""

import sys
from datetime import datetime
from pathlib import Path
from typing import Any

import neo4j
import strawberry
import uvicorn
from strawberry.asgi import GraphQL
from strawberry.extensions import ParserCache, ValidationCache
from strawberry.schema.config import StrawberryConfig

from benchmarks.load.recipe import STORE, Recipe
from core.paging import decode_cursor
from core.settings import load_settings
from ingest.urls import parse_link

Row = dict[str, Any]

_ARTICLE = "a {.id, .title, .requestCount, verdict: a {.label, .score, .basis, .reasons}} AS found"
_AT_URL = f"MATCH (:Page {{key: $key}})-[:CARRIES]->(a) RETURN {_ARTICLE}"
_NEWEST = f"""
    MATCH (a:Article) WHERE a.arrival <= $arrival AND a.id IS NOT NULL
    WITH a ORDER BY a.arrival DESC, a.id DESC LIMIT $first RETURN {_ARTICLE}
"""
_SOURCE = "MATCH (s:Source)-[:PUBLISHED]->(:Article {id: $id}) RETURN s {.domain} AS found"
_TRUST = """
    MATCH (s:Source {domain: $domain}) RETURN {score: s.trust, articleCount: s.articles} AS found
"""
_SHARES = """
    MATCH (v:Vote)-[:ON]->(:Article {id: $id}) WITH v.choice AS choice, count(*) AS n
    RETURN {choice: choice, count: n} AS found ORDER BY n DESC
"""
_VOTES = """
    MATCH (v:Vote)-[:ON]->(:Article {id: $id}) WITH v ORDER BY v.arrival DESC LIMIT $first
    RETURN v {.id, .choice, castAt: v.at} AS found
"""


class Plain:
    def __init__(self) -> None:
        settings = load_settings()
        assert settings.neo4j_uri and settings.neo4j_password
        self._driver = neo4j.AsyncGraphDatabase.driver(
            settings.neo4j_uri,
            auth=(settings.neo4j_user, settings.neo4j_password.get_secret_value()),
            notifications_min_severity="OFF",
        )

    async def rows(self, statement: str, **parameters: object) -> list[Row]:
        async with self._driver.session(database="neo4j") as session:
            return [row["found"] async for row in await session.run(statement, parameters)]

    async def at_url(self, url: str) -> Row:
        return (await self.rows(_AT_URL, key=parse_link(url).key))[0]

    async def newest(self, first: int, after: str) -> list[Row]:
        return await self.rows(_NEWEST, first=first, arrival=decode_cursor("NEWEST", after).value)

    async def source(self, article: Row) -> Row:
        return (await self.rows(_SOURCE, id=article["id"]))[0]

    async def trust(self, source: Row) -> Row:
        return (await self.rows(_TRUST, domain=source["domain"]))[0]

    async def consensus(self, article: Row) -> Row:
        shares = await self.rows(_SHARES, id=article["id"])
        total = sum(share["count"] for share in shares)
        shares = [share | {"percent": 100 * share["count"] / total} for share in shares]
        return {"total": total, "dominant": shares[0]["choice"], "shares": shares}

    async def votes(self, article: Row, first: int) -> Row:
        votes = await self.rows(_VOTES, id=article["id"], first=first)
        return {"nodes": [vote | {"castAt": vote["castAt"].to_native()} for vote in votes]}


class Bare(Plain):
    """Asks Neo4j once, and gives that answer from then on."""

    _article: Row | None = None

    async def at_url(self, url: str) -> Row:
        if self._article is None:
            found = await super().at_url(url)
            source = await self.source(found)
            self._article = found | {
                "source": source | {"trust": await self.trust(source)},
                "consensus": await self.consensus(found),
                "votes": await self.votes(found, 5),
            }
        return self._article

    async def newest(self, first: int, after: str) -> list[Row]:
        return [await self.at_url("")] * first


def schema_of(backend: Plain, recipe: Recipe | None = None) -> strawberry.Schema:
    def nested(resolver: Any) -> Any:
        return strawberry.field() if isinstance(backend, Bare) else strawberry.field(resolver)

    def object_type(name: str, **fields: Any) -> Any:
        declared = {key: each[1] for key, each in fields.items() if isinstance(each, tuple)}
        types = {key: each[0] if key in declared else each for key, each in fields.items()}
        return strawberry.type(type(name, (), declared | {"__annotations__": types}))

    async def trust(root: strawberry.Parent[Row]):
        return await backend.trust(root)

    async def source(root: strawberry.Parent[Row]):
        return await backend.source(root)

    async def consensus(root: strawberry.Parent[Row]):
        return await backend.consensus(root)

    async def votes(root: strawberry.Parent[Row], first: int):
        return await backend.votes(root, first)

    def constant_votes(root: strawberry.Parent[Row], first: int):
        return root["votes"]

    async def article(url: str):
        return await backend.at_url(url)

    async def articles(first: int, after: str):
        return {"nodes": await backend.newest(first, after)}

    @strawberry.input
    class SubmitArticleInput:
        text: str
        title: str
        url: str

    async def submit(input: SubmitArticleInput):
        assert recipe
        [stored] = await backend.rows(STORE, article=recipe.judged(input.title, input.text))
        return {"article": stored, "errors": []}

    trust_type = object_type("Trust", score=float | None, articleCount=int | None)
    share = object_type("Share", choice=str, count=int, percent=float)
    vote = object_type("Vote", id=strawberry.ID, choice=str, castAt=datetime)
    article_type = object_type(
        "Article",
        id=strawberry.ID,
        title=str,
        requestCount=int,
        verdict=object_type("Verdict", label=str, score=float | None, basis=str, reasons=list[str]),
        source=(
            object_type("Source", domain=str, trust=(trust_type, nested(trust))),
            nested(source),
        ),
        consensus=(
            object_type("Consensus", total=int, dominant=str, shares=list[share]),
            nested(consensus),
        ),
        votes=(
            object_type("Votes", nodes=list[vote]),
            strawberry.field(constant_votes if isinstance(backend, Bare) else votes),
        ),
    )
    payload = object_type(
        "Payload", article=article_type, errors=list[object_type("UserError", code=str)]
    )
    return strawberry.Schema(
        object_type(
            "Query",
            article=(article_type, strawberry.field(article)),
            articles=(
                object_type("Articles", nodes=list[article_type]),
                strawberry.field(articles),
            ),
        ),
        object_type("Mutation", submitArticle=(payload, strawberry.field(submit))),
        config=StrawberryConfig(default_resolver=dict.__getitem__),
        # Without these, parsing and validating would be most of what the baselines measure.
        extensions=[lambda: ParserCache(), lambda: ValidationCache()],
    )


if __name__ == "__main__":
    name, port, *data = sys.argv[1:]
    app = GraphQL(
        schema_of(Bare() if name == "bare" else Plain(), *(Recipe(Path(d)) for d in data))
    )
    uvicorn.run(app, port=int(port), log_level="error", access_log=False, lifespan="off")
