"""The addresses at which fact-checks say that a claim was made."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from core.submissions import Link
from graph.evidence.fact_checks import approved
from graph.evidence.matches import NO_MATCH
from graph.runtime.store import Runner, Transaction, gathered
from graph.runtime.times import when_or_none

_COUNTS = f"f:Standing AND f.label IS NOT NULL AND {approved('f')}"
# A site could answer its checked address with somebody else's article, to have that called fake.
# So the article must be the site's alone, and no reader may have had it fetched after the check.
_STORED = """head(COLLECT {
    MATCH (:Page {address: link.address})-[carries:CARRIES]->(a:Article)
    WHERE (carries.checked AND EXISTS { (a)-[:MATCHES {appeared: true}]->(f) }) OR NOT EXISTS {
        MATCH (s:Source)-[p:PUBLISHED]->(a)
        WHERE s.domain <> link.domain OR (p.submitter IS NOT NULL AND carries.at > f.addedAt)
    }
    RETURN a.id ORDER BY carries.checked IS NULL, carries.at DESC
})"""
_APPEARANCE = f"""[
    link.address, appeared.url, f.id, f.claim, f.claimedAt, {_STORED},
    EXISTS {{ (:Source {{domain: link.domain, trusted: true}}) }},
    EXISTS {{ (link)<-[:POINTS_TO]-() }} OR EXISTS {{ (:Page {{address: link.address}}) }}
]"""


@dataclass(frozen=True, slots=True)
class Appearance:
    address: str
    url: str
    check_id: str
    claim: str
    claimed_at: datetime | None
    article_id: str | None
    """The stored article of that page, if it can be taken for what was checked."""
    is_on_a_trusted_site: bool
    is_asked_for: bool
    """Whether anyone has submitted the address, or a message that links to it."""


async def at(runner: Runner, links: Collection[Link]) -> dict[Link, Appearance]:
    """Of several checks of one address, the one that found worst."""
    clauses = f"""
        UNWIND $addresses AS address
        MATCH (link:Link {{address: address}})
        CALL (link) {{
            MATCH (link)<-[appeared:APPEARED_AT]-(f) WHERE {_COUNTS}
            RETURN f, appeared ORDER BY f.label = 'FAKE' DESC, f.label = 'REAL', f.id LIMIT 1
        }}
    """
    rows = await gathered(runner, clauses, _APPEARANCE, addresses=[e.address for e in links])
    found = {row[0]: _appearance_from(row) for row in rows}
    return {link: found[link.address] for link in links if link.address in found}


async def urls_of(runner: Runner, check_ids: Collection[str]) -> list[str]:
    clauses = f"""
        UNWIND $ids AS id
        MATCH (f:FactCheck {{id: id}})-[appeared:APPEARED_AT]->() WHERE {_COUNTS}
    """
    return await gathered(runner, clauses, "appeared.url", ids=list(check_ids))


async def checks_of_pages(runner: Runner, article_ids: Collection[str]) -> list[str]:
    clauses = """
        UNWIND $ids AS id
        MATCH (:Article {id: id})<-[:CARRIES]-(page:Page)
        MATCH (:Link {address: page.address})<-[:APPEARED_AT]-(f:Standing)
    """
    return await gathered(runner, clauses, "f.id", ids=list(article_ids))


async def tie(tx: Transaction, rows: Sequence[tuple[str, str, str]]) -> None:
    """Record for each (article id, address, check id) that the check is of that article."""
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (a:Article {{id: row[0]}}), (f:FactCheck {{id: row[2]}})
        MERGE (a)-[m:MATCHES]->(f)
        ON CREATE SET m += {NO_MATCH}
        SET m.appeared = true
        WITH a, row
        MATCH (:Page {{address: row[1]}})-[carries:CARRIES]->(a)
        SET carries.checked = true
        """,
        rows=sorted(rows, key=lambda row: row[2]),
    )


_OUTDATED = f"""
    MATCH (f)<-[m:MATCHES {{appeared: true}}]-(a:Article)
    WHERE NOT ({_COUNTS} AND EXISTS {{
        MATCH (f)-[:APPEARED_AT]->(link) MATCH (:Page {{address: link.address}})-[:CARRIES]->(a)
    }})
"""


async def outdated(runner: Runner, check_ids: Collection[str]) -> list[str]:
    """The articles that are tied to one of these, though it no longer counts or names them."""
    clauses = f"UNWIND $ids AS id MATCH (f:FactCheck {{id: id}}) {_OUTDATED}"
    return await gathered(runner, clauses, "a.id", ids=list(check_ids))


async def untie(tx: Transaction, check_ids: Collection[str], article_ids: Collection[str]) -> None:
    """An address that only stood for the claim is forgotten, so that it is fetched again."""
    await tx.run(
        f"""
        UNWIND $ids AS id MATCH (f:FactCheck {{id: id}}) {_OUTDATED} AND a.id IN $articles
        REMOVE m.appeared
        WITH f, a, m, [(page)-[c:CARRIES {{checked: true}}]->(a) | [page, c]] AS pages
        FOREACH (_ IN CASE WHEN m.attached AND m.decision IS NULL THEN [1] END | DELETE m)
        WITH f, a, pages UNWIND pages AS pair
        WITH f, a, pair[0] AS page, pair[1] AS carries
        REMOVE carries.checked
        WITH f, a, page, carries WHERE page.fetchedAt IS NULL AND a.text = f.claim
        DELETE carries
        """,
        ids=list(check_ids),
        articles=list(article_ids),
    )


def _appearance_from(row: Sequence[Any]) -> Appearance:
    address, url, check_id, claim, claimed_at, *rest = row
    return Appearance(address, url, check_id, claim, when_or_none(claimed_at), *rest)
