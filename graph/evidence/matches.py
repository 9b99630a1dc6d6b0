"""`MATCHES` edges: from an article to a fact-check, another article or a web result."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Literal

from core.evidence import Match, MatchDecision, MatchKind, Stance, WebResult
from graph.articles import links
from graph.runtime.store import Row, Runner, Transaction

Target = Literal["FactCheck", "Article", "WebResult"]

MATCH = """m {
    .kind, .similarity, .addsClaims, .start, .end, .confidence, .covers, .stance, .sentence,
    .decision, .secondOpinion, .added, .lost, .appeared
}"""
"""The projection of the edge `m` that `match_from` reads."""

# Edges from method version 1 have no `covers`, and of those only a copy is sure.
COVERS = "coalesce(m.decision = 'CONFIRMED', m.appeared, m.covers, m.kind = 'COPY')"
"""Whether the edge `m` leads to a claim that its article is surely about."""

REPEATS = """coalesce(
    m.decision = 'CONFIRMED',
    m.appeared,
    m.kind <> 'RELATED' AND coalesce(m.secondOpinion, '') <> 'CONTRADICTS'
)"""
"""Whether the article of the edge `m` makes the claim itself."""


BEARS = f"({COVERS} OR {REPEATS} OR (m.added <> [] AND m.decision IS NULL))"
"""Whether the edge `m` can bear on its article's verdict."""

# What an edge holds when only a reviewer's decision, or the article's address, keeps it.
NO_MATCH = """{
    kind: 'RELATED', similarity: 0.0, addsClaims: true, start: 0, end: 0, confidence: null,
    covers: false, stance: null, sentence: null, secondOpinion: null, added: null, lost: null,
    attached: true
}"""
_DROP = f"""
    SET m += {NO_MATCH}
    WITH m WHERE m.decision IS NULL AND m.appeared IS NULL
    DELETE m
"""


def rewords(article: str) -> str:
    """Whether the edge `m`, either way, leads from this article to another wording of its claim.

    An article that holds two rumours must not tie them together.
    """
    return f"({REPEATS} AND NOT (startNode(m) = {article} AND m.kind = 'COPY' AND m.addsClaims))"


def match_from(row: Row) -> Match:
    """The match as it counts: a reviewer's decision or a second opinion overrules the models."""
    kind = MatchKind(row["kind"])
    is_old_copy = row["covers"] is None and kind is MatchKind.COPY
    added = () if row["decision"] else tuple(row["added"] or ())
    found = Match(
        kind,
        row["similarity"],
        row["addsClaims"] or bool(added),
        row["start"],
        row["end"],
        confidence=1.0 if is_old_copy else row["confidence"],
        covers=is_old_copy or bool(row["covers"]),
        stance=Stance(row["stance"]) if row["stance"] else None,
        sentence=row["sentence"],
        decision=MatchDecision(row["decision"]) if row["decision"] else None,
        added=added,
        lost=tuple(row["lost"]) if added else (),
    )
    if found.decision is MatchDecision.CONFIRMED:
        kind = kind if kind is MatchKind.COPY else MatchKind.SAME_CLAIM
        return replace(
            found, kind=kind, adds_claims=False, confidence=1.0, covers=True, stance=Stance.AGREES
        )
    if found.decision is MatchDecision.REJECTED:
        return replace(found, kind=MatchKind.RELATED, confidence=0.0, covers=False)
    if row["appeared"]:
        # A page that makes a true claim may still say more, or have changed since.
        return replace(
            found, kind=MatchKind.COPY, confidence=1.0, covers=True, stance=Stance.AGREES
        )
    if row["secondOpinion"] == Stance.CONTRADICTS:
        return replace(found, kind=MatchKind.RELATED, stance=Stance.CONTRADICTS)
    return found


async def link(tx: Transaction, target: Target, matches: Iterable[tuple[str, str, Match]]) -> None:
    """Store each (article id, target id, match). A reviewer's decision on the pair stays.

    A link to the target itself does not count as one that was added.
    """
    rows = [
        {"article": article_id, "target": target_id, "match": _properties(match)}
        for article_id, target_id, match in sorted(matches, key=lambda each: each[1])
    ]
    if rows:
        await tx.run(
            f"""
            UNWIND $rows AS row
            MATCH (target:{target} {{id: row.target}}), (a:Article {{id: row.article}})
            MERGE (a)-[m:MATCHES]->(target)
            SET m += row.match, m.attached = null
            SET m.added = [address IN m.added WHERE NOT (
                coalesce(target.address = address, false)
                OR EXISTS {{ (target)<-[:CARRIES]-(page) WHERE page.address = address }}
            )]
            """,
            rows=rows,
        )


async def forget(tx: Transaction, article_ids: Collection[str]) -> None:
    """Drop all of these articles' matches, but not reviewers' decisions."""
    await tx.run(
        f"UNWIND $ids AS id MATCH (:Article {{id: id}})-[m:MATCHES]->() {_DROP}",
        ids=list(article_ids),
    )


async def forget_old_rewordings(tx: Transaction, article_ids: Collection[str]) -> None:
    """Drop the rewordings of other articles that version 1 of the method found."""
    await tx.run(
        f"""
        UNWIND $ids AS id
        MATCH (:Article {{id: id}})-[m:MATCHES {{kind: 'SAME_CLAIM'}}]->(:Article)
        WHERE m.covers IS NULL
        {_DROP}
        """,
        ids=list(article_ids),
    )


async def unlink(tx: Transaction, unmatched: Mapping[str, Collection[str]]) -> None:
    """Drop each article's matches with these targets, and those that version 1 of the method found
    with fact-checks. Reviewers' decisions stay."""
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (:Article {{id: row[0]}})-[m:MATCHES]->(target)
        WHERE target.id IN row[1] OR (m.covers IS NULL AND target:Standing)
        {_DROP}
        """,
        rows=[(id_, list(targets)) for id_, targets in unmatched.items()],
    )


async def decide(
    tx: Transaction,
    pair: tuple[str, Target, str],
    decision: MatchDecision | None,
    user_id: str,
    at: datetime,
) -> None:
    """Record a decision on (article id, target, target id), or with None take it back."""
    article_id, target, target_id = pair
    await tx.run(
        f"""
        MATCH (a:Article {{id: $article}}), (target:{target} {{id: $target}})
        MERGE (a)-[m:MATCHES]->(target)
        ON CREATE SET m += {NO_MATCH}
        SET m.decision = $decision, m.decidedBy = $user, m.decidedAt = $at
        WITH m WHERE m.attached AND m.decision IS NULL AND m.appeared IS NULL
        DELETE m
        """,
        article=article_id,
        target=target_id,
        decision=decision and decision.value,
        user=decision and user_id,
        at=decision and at,
    )


async def leaning_on(runner: Runner, target: Target, ids: Collection[str]) -> list[str]:
    """The articles whose verdicts these can bear on."""
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (:{target} {{id: id}})<-[m:MATCHES]-(a:Article) WHERE {BEARS}
        RETURN DISTINCT a.id AS id
        """,
        ids=list(ids),
    )
    linking = await links.leaning_on(runner, ids) if target == "Article" else ()
    return list({*linking, *(row["id"] for row in rows)})


async def with_fact_checks(runner: Runner, ids: Collection[str]) -> set[str]:
    """Those of these articles that have a stored match with a fact-check."""
    rows = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (a:Article {id: id}) WHERE EXISTS { (a)-[:MATCHES]->(:Standing) }
        RETURN id
        """,
        ids=list(ids),
    )
    return {row["id"] for row in rows}


async def set_second_opinions(
    tx: Transaction, article_id: str, stances: Mapping[str, Stance]
) -> None:
    await tx.run(
        """
        MATCH (:Article {id: $id})-[m:MATCHES]->(target) WHERE target.id IN keys($stances)
        SET m.secondOpinion = $stances[target.id]
        """,
        id=article_id,
        stances={id_: stance.value for id_, stance in stances.items()},
    )


async def store_web_results(tx: Transaction, results: Sequence[WebResult]) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MERGE (w:WebResult {id: row.id})
        SET w += row
        """,
        rows=[
            {"id": r.id, "url": r.link.url, "domain": r.link.domain, "title": r.title}
            for r in sorted(results, key=lambda result: result.id)
        ],
    )


def _properties(match: Match) -> dict[str, object]:
    return {
        "kind": match.kind.value,
        "similarity": round(match.similarity, 4),
        "addsClaims": match.adds_claims,
        "start": match.start,
        "end": match.end,
        "confidence": match.confidence,
        "covers": match.covers,
        "stance": match.stance and match.stance.value,
        "sentence": match.sentence,
        "added": match.added or None,
        "lost": match.lost if match.added else None,
    }
