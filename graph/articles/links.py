"""`POINTS_TO` edges, from an article to each `Link` in its text."""

from collections.abc import Collection, Mapping

from core.links import MESSAGE_WORDS
from core.submissions import Linking
from graph.runtime.store import Runner, Transaction

IS_LINKED = """EXISTS {
    MATCH (a)<-[:CARRIES]-(page:Page) MATCH (:Link {address: page.address})
}"""
"""Whether some article links to a page that carries the article `a`."""


async def replace(
    tx: Transaction, linkings: Mapping[str, Linking], imitated: Mapping[str, str]
) -> None:
    """Set the links of articles. `imitated` has the site that each address imitates."""
    await tx.run(
        """
        CALL () {
            UNWIND $articles AS row
            MATCH (a:Article {id: row.id})
            SET a.linkWords = row.words, a.warnsOfLinks = row.warns
            WITH a
            MATCH (a)-[old:POINTS_TO]->() DELETE old
        }
        UNWIND $links AS row
        MATCH (a:Article {id: row.id})
        MERGE (link:Link {address: row.address})
        ON CREATE SET link.domain = row.domain
        CREATE (a)-[:POINTS_TO {url: row.url, place: row.place, imitates: row.imitates}]->(link)
        """,
        articles=[
            {"id": id_} | ({"words": each.words, "warns": each.warns} if each.links else {})
            for id_, each in linkings.items()
        ],
        links=sorted(
            (
                {"id": id_, "place": place, "url": link.url, "imitates": imitated.get(link.address)}
                | {"address": link.address, "domain": link.domain}
                for id_, each in linkings.items()
                for place, link in enumerate(each.links)
            ),
            key=lambda row: str(row["address"]),
        ),
    )


async def leaning_on(runner: Runner, ids: Collection[str]) -> list[str]:
    """The messages that link to these articles' pages, or that share a link with them."""
    [row] = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (x:Article {id: id})
        CALL (x) {
            MATCH (x)<-[:CARRIES]-(page:Page) MATCH (link:Link {address: page.address}) RETURN link
            UNION MATCH (x WHERE x.linkWords <= $most)-[:POINTS_TO]->(link) RETURN link
        }
        MATCH (link)<-[:POINTS_TO]-(a) WHERE a <> x AND a.linkWords <= $most
        RETURN collect(DISTINCT a.id) AS ids
        """,
        ids=list(ids),
        most=MESSAGE_WORDS,
    )
    return list(row["ids"])


async def to_sites(runner: Runner, domains: Collection[str]) -> list[str]:
    """The messages that link to these sites."""
    [row] = await runner.run(
        """
        UNWIND $domains AS domain
        MATCH (:Link {domain: domain})<-[:POINTS_TO]-(a) WHERE a.linkWords <= $most
        RETURN collect(DISTINCT a.id) AS ids
        """,
        domains=list(domains),
        most=MESSAGE_WORDS,
    )
    return list(row["ids"])
