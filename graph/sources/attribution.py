"""Recording who published an article, and where."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from core.ratings import Imitation
from core.submissions import Link, Submission
from core.text import fingerprint
from graph.articles.articles import NEWEST_AT_URL
from graph.runtime.store import Runner, Transaction
from graph.runtime.times import when_or_none


@dataclass(frozen=True, slots=True)
class StoredPage:
    article_id: str
    url: str
    fetched_at: datetime | None
    """None also if a fact-check names the page, which is then not fetched again."""


async def attribute(
    tx: Transaction,
    submissions: Sequence[tuple[str, Submission]],
    imitations: Mapping[tuple[str, str | None], Imitation],
    at: datetime,
) -> None:
    """Record that each submission's source published the article with that id.

    `imitations` holds what each (domain, host) that looks like another site imitates.
    """
    rows = [_row(id_, each, at) | {"order": n} for n, (id_, each) in enumerate(submissions)]
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row.id})
        MERGE (s:Source {domain: row.domain})
        ON CREATE SET s.firstSeenAt = $at
        MERGE (s)-[published:PUBLISHED]->(a)
        ON CREATE SET published.at = row.at, published.attributedAt = $at,
                      published.submitter = row.submitter, published.capped = row.capped
        SET published.url = coalesce(published.url, row.url),
            published.key = coalesce(published.key, row.key),
            // Whoever makes a page count has it counted among their choices.
            published.submitter = CASE WHEN published.capped AND NOT row.capped
                                       THEN row.submitter ELSE published.submitter END
        SET published.capped = published.capped AND row.capped,
            a.adSlots = coalesce(a.adSlots, row.adSlots)
        FOREACH (address IN row.pages |
            MERGE (page:Page {key: address.key})
            ON CREATE SET page.url = address.url, page.address = address.common
            MERGE (page)-[carries:CARRIES]->(a)
            ON CREATE SET carries.firstAt = row.at
            // What was just fetched is the newest version, even if it is an old one come back.
            SET carries.at = CASE WHEN row.fetched OR carries.at IS NULL
                                  THEN $at + duration({nanoseconds: row.order}) ELSE carries.at END,
                page.fetchedAt = CASE WHEN row.fetched THEN $at ELSE page.fetchedAt END
        )
        FOREACH (_ IN CASE WHEN row.author IS NULL THEN [] ELSE [1] END |
            MERGE (author:Author {id: row.authorId})
            ON CREATE SET author.name = row.author, author.domain = row.domain
            MERGE (author)-[:WROTE]->(a)
        )
        """,
        rows=sorted(rows, key=lambda row: str(row["domain"])),
        at=at,
    )
    if imitations:
        await set_imitations(tx, imitations, at)


async def set_imitations(
    tx: Transaction, imitations: Mapping[tuple[str, str | None], Imitation | None], at: datetime
) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (s:Source {domain: row.domain})
        SET s.imitatingHost = row.host
        WITH s, row
        CALL (s, row) {
            MATCH (s)-[old:IMITATES]->(other) WHERE other.domain <> coalesce(row.target, '')
            DELETE old
        }
        WITH s, row WHERE row.target IS NOT NULL
        MERGE (target:Source {domain: row.target})
        ON CREATE SET target.firstSeenAt = $at
        MERGE (s)-[imitates:IMITATES]->(target)
        SET imitates.how = row.how
        """,
        rows=[
            {
                "domain": domain,
                "host": host,
                "target": found and found.domain,
                "how": found and found.how.value,
            }
            for (domain, host), found in sorted(imitations.items(), key=lambda pair: pair[0][0])
        ],
        at=at,
    )


async def choices(runner: Runner, domain: str, submitter: str) -> tuple[int, int]:
    """How many counted articles this submitter chose, and how many the source has."""
    [row] = await runner.run(
        """
        OPTIONAL MATCH (s:Source {domain: $domain})
        RETURN COUNT { ()-[p:PUBLISHED {submitter: $who}]->() WHERE NOT p.capped } AS own,
               coalesce(s.articles, 0) AS articles
        """,
        domain=domain,
        who=submitter,
    )
    return row["own"], row["articles"]


async def pages(runner: Runner, links: Collection[Link]) -> dict[Link, StoredPage]:
    """The newest version of each page."""
    rows = await runner.run(
        f"""
        UNWIND $links AS link
        CALL (link) {{ {NEWEST_AT_URL} }}
        RETURN link[0] AS key, a.id AS id, page.url AS url,
               CASE WHEN carries.checked IS NULL THEN page.fetchedAt END AS at
        """,
        links=[(link.key, link.address) for link in links],
    )
    found = {row["key"]: StoredPage(row["id"], row["url"], when_or_none(row["at"])) for row in rows}
    return {link: found[link.key] for link in links if link.key in found}


def _row(id_: str, submission: Submission, at: datetime) -> dict[str, object]:
    link, author, fetch = submission.link, submission.author, submission.fetch
    links = {each.key: each for each in (*(fetch.aliases if fetch else ()), link) if each}
    return {
        "id": id_,
        "domain": submission.domain,
        # A date in the future would keep an article the newest until that date.
        "at": min(submission.published_at or at, at),
        "url": link and link.url,
        "key": link and link.key,
        "pages": [
            {"key": key, "url": links[key].url, "common": links[key].address}
            for key in sorted(links)
        ],
        "fetched": fetch is not None,
        "adSlots": fetch and fetch.ad_slots,
        "submitter": fetch and fetch.submitter,
        "capped": bool(fetch and fetch.capped) or submission.is_uncounted,
        "author": author,
        # An author belongs to a source, so that another site cannot borrow a known name.
        "authorId": author and f"author_{fingerprint(f'{submission.domain} {author}')}",
    }
