"""Reading what is known of the pages and sites that an article links to."""

from collections.abc import Collection

from core.evidence import REVIEW_PREFIX
from core.links import BRIEF_WORDS, MESSAGE_WORDS, Finding, LinkedPage, LinkedPages
from core.verdicts import Basis, Label
from graph.evidence.fact_checks import approved
from graph.runtime.store import Row, Runner, gathered

_DISCREDITED_BELOW = 0.3

_PAGE_ARTICLE = """head(COLLECT {
    MATCH (page:Page {address: link.address})-[carries:CARRIES]->(x:Article)
    RETURN x
    ORDER BY carries.checked IS NULL, page.key = page.address DESC, carries.at DESC, x.id LIMIT 1
})"""
# A hoax may cite a good paper or a site's front page, which are none the worse for it.
_FAKE_MESSAGE = f"""head(COLLECT {{
    MATCH (link)<-[:POINTS_TO]-(x:Decided {{label: 'FAKE', warnsOfLinks: false}})
    WHERE x <> a AND x.linkWords <= {MESSAGE_WORDS} AND COUNT {{ (x)-[:POINTS_TO]->() }} = 1
      AND link.address CONTAINS '/' AND NOT coalesce(site.trusted, false)
    RETURN x ORDER BY x.linkWords, x.id LIMIT 1
}})"""
_BEHIND_THE_VERDICT = f"""CASE x.basis
    WHEN 'REVIEW' THEN x
    WHEN 'FACT_CHECK' THEN head(COLLECT {{
        MATCH (x)-[m:MATCHES]->(check {{label: x.label}})
        WHERE coalesce(m.decision = 'CONFIRMED', m.appeared, m.kind = 'COPY')
          AND (check.basis = 'REVIEW' OR (check:Standing AND {approved("check")}))
        RETURN check ORDER BY check.id
    }})
END"""
# A page that is itself a few words and a link lends only what people decided of it, or two such
# pages could prop each other up.
_PAGES = f"""COLLECT {{
    MATCH (a)-[points:POINTS_TO]->(link)
    OPTIONAL MATCH (site:Source {{domain: link.domain}})
    WITH points, link, site, {_PAGE_ARTICLE} AS own
    WITH points, link, site, own, CASE
        WHEN own <> a AND (own:Decided OR EXISTS {{ (own)-[:MATCHES {{appeared: true}}]->() }})
            AND own.score IS NOT NULL THEN own
        ELSE coalesce({_FAKE_MESSAGE}, CASE WHEN own.score IS NOT NULL
            AND coalesce(own.linkWords > {BRIEF_WORDS}, true) AND own <> a THEN own END)
    END AS x
    WITH points, link, site, own, x, {_BEHIND_THE_VERDICT} AS check
    RETURN {{
        url: points.url, address: link.address, domain: link.domain, article: own.id,
        rating: site.rating, satire: site.satire, trusted: site.trusted,
        discredited: site.decided > 0 AND site.trust < {_DISCREDITED_BELOW},
        imitates: CASE WHEN coalesce(site.rating < 0.5, true) THEN points.imitates END,
        finding: CASE WHEN NOT EXISTS {{
            (a)-[:MATCHES {{decision: 'REJECTED'}}]->(rejected) WHERE rejected = check
        }} THEN x {{
            .label, .basis, .score, quote: coalesce(x.title, left(x.text, 300)),
            words: CASE WHEN own IS NULL OR x <> own THEN x.linkWords END,
            check: CASE WHEN check:Article THEN '{REVIEW_PREFIX}' + check.id ELSE check.id END
        }} END
    }} ORDER BY points.place
}}"""
LINKED = f"""CASE WHEN a.linkWords <= {MESSAGE_WORDS}
    THEN {{words: a.linkWords, warns: a.warnsOfLinks, pages: {_PAGES}}} END"""
"""The links of the article `a`, if it is a message, as `linked_from` reads them."""


async def of_articles(runner: Runner, ids: Collection[str]) -> dict[str, list[LinkedPage]]:
    clauses = "UNWIND $ids AS id MATCH (a:Article {id: id})"
    rows = await gathered(runner, clauses, f"[id, {_PAGES}]", ids=list(ids))
    return {id_: list(map(_page_from, pages)) for id_, pages in rows}


def linked_from(row: Row | None) -> LinkedPages:
    if row is None:
        return LinkedPages()
    return LinkedPages(tuple(map(_page_from, row["pages"])), row["words"], row["warns"])


def _page_from(row: Row) -> LinkedPage:
    found = row["finding"]
    return LinkedPage(
        row["url"],
        row["address"],
        row["domain"],
        row["article"],
        found
        and Finding(
            Label(found["label"]),
            Basis(found["basis"]),
            found["score"],
            found["quote"],
            found["check"],
            found["words"],
        ),
        row["rating"],
        bool(row["satire"]),
        bool(row["trusted"]),
        bool(row["discredited"]),
        row["imitates"],
    )
