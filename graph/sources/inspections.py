"""Reading the facts that a source's checks are made from."""

from collections.abc import Collection

from core.ratings import Imitation, Inspection, Resemblance, Sighting
from graph.runtime.store import Row, Runner
from graph.runtime.times import when

_OF_SOURCE = """
    domain: s.domain,
    imitation: head([(s)-[imitates:IMITATES]->(other) | [other.domain, imitates.how]]),
    sightings: COLLECT {
        MATCH (s)-[seen:RESOLVES_TO]->(address:Address)
        WITH address.network AS network, min(seen.first) AS first, max(seen.last) AS last
        RETURN [network, first, last] ORDER BY last DESC LIMIT 50
    }
"""
_TRUSTED_WITH_HEADLINE = """
    MATCH (twin:Article {headline: a.headline})<-[:PUBLISHED]-(trusted:Source)
    WHERE trusted.trusted AND trusted <> s
    RETURN trusted.domain ORDER BY trusted.domain LIMIT 1
"""


async def of_articles(
    runner: Runner, sources: Collection[tuple[str, str]]
) -> dict[str, Inspection]:
    """The facts for each (article id, domain). A rating of its part of the site takes priority."""
    rows = await runner.run(
        f"""
        UNWIND $rows AS row
        MATCH (a:Article {{id: row[0]}}), (s:Source {{domain: row[1]}})
        MATCH (s)-[published:PUBLISHED]->(a)
        WITH a, s, head(COLLECT {{
            MATCH (s)-[:RATED]->(part:Rating)
            WHERE published.key = part.scope
               OR any(next IN ['/', '?'] WHERE published.key STARTS WITH part.scope + next)
            WITH part.scope AS scope, avg(part.value) AS rating, max(part.satire) AS satire
            RETURN {{rating: rating, satire: satire}} ORDER BY size(scope) DESC LIMIT 1
        }}) AS part
        RETURN a.id AS key, {{
            {_OF_SOURCE},
            rating: coalesce(part.rating, s.rating),
            satire: coalesce(part.satire, s.satire, false),
            headline: head(COLLECT {{ {_TRUSTED_WITH_HEADLINE} }}),
            author: head([
                (a)<-[:WROTE]-(w) WHERE w.domain = s.domain AND w.rating IS NOT NULL | w.rating
            ]),
            reviewed: []
        }} AS found
        """,
        rows=list(sources),
    )
    return {row["key"]: _inspection_from(row["found"]) for row in rows}


async def of_sources(runner: Runner, domains: Collection[str]) -> dict[str, Inspection]:
    """The facts for each source. Headlines, authors and reviews come from its recent articles."""
    rows = await runner.run(
        f"""
        UNWIND $domains AS domain
        MATCH (s:Source {{domain: domain}})
        WITH s, COLLECT {{
            MATCH (s)-[covers:COVERS]->()
            UNWIND covers.recentArticles AS id
            MATCH (a:Article {{id: id}})
            RETURN a
        }} AS recent
        RETURN s.domain AS key, {{
            {_OF_SOURCE},
            rating: s.rating,
            satire: coalesce(s.satire, false),
            headline: head(COLLECT {{ UNWIND recent AS a {_TRUSTED_WITH_HEADLINE} }}),
            author: head(COLLECT {{
                UNWIND recent AS a
                MATCH (a)<-[:WROTE]-(w:Author) WHERE w.domain = s.domain
                RETURN avg(w.rating)
            }}),
            reviewed: [a IN recent WHERE a.basis = 'REVIEW' | a.label]
        }} AS found
        """,
        domains=list(domains),
    )
    return {row["key"]: _inspection_from(row["found"]) for row in rows}


def _inspection_from(row: Row) -> Inspection:
    imitation = row["imitation"]
    return Inspection(
        domain=row["domain"],
        rating=row["rating"],
        satire=row["satire"],
        imitation=Imitation(imitation[0], Resemblance(imitation[1])) if imitation else None,
        sightings=tuple(
            Sighting(net, when(first), when(last)) for net, first, last in row["sightings"]
        ),
        headline_on=row["headline"],
        author_rating=row["author"],
        reviewed_real=row["reviewed"].count("REAL"),
        reviewed_fake=row["reviewed"].count("FAKE"),
    )
