"""Filling a store in bulk.

The models read only the real articles that the stored ones begin with. Everything else goes through
the product's own writes, so verdicts, sums and events are what `newsweave doctor` expects.
"""

import random
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cache, partial
from pathlib import Path

import numpy as np

from benchmarks.data import Row, rows
from benchmarks.load.texts import OPENINGS, Press
from core.articles import Neighbour, article_id
from core.clock import now
from core.evidence import FactCheck, MatchKind
from core.submissions import Analysed, Submission
from core.verdicts import Cause, Label
from core.votes import Choice
from graph.articles import writes
from graph.evidence import similar_articles
from graph.readers import reviews
from graph.readers.votes import vote_id
from graph.runtime.store import Locks, Store, Transaction
from graph.runtime.times import micros
from graph.sources import attribution
from ingest.urls import parse_link
from ml.matching.keys import shingles
from workflows.evidence.import_evidence import import_fact_checks
from workflows.runtime.models import analyse_all
from workflows.runtime.row_batches import ImportReport
from workflows.runtime.services import Services
from workflows.verdicts.judging import judge

VOTERS, VOTES_EACH, FACT_CHECKS, ONE_REVIEWED_IN = 5_000, 5, 2_000, 50
_BATCH, _NEIGHBOURS = 500, 3
_MIXTURE = np.array([0.6, 0.5, 0.4, 0.3])


def voter_id(number: int) -> str:
    return f"user_{number:032x}"


def fact_checked_claims(data: Path) -> list[Row]:
    return rows(data / "claims" / "checkthat-verified.jsonl.gz")[:FACT_CHECKS]


async def fill(services: Services, data: Path, press: Press, size: int) -> None:
    store = services.store
    claims = fact_checked_claims(data)
    # The data has no ratings, so these are invented.
    checks = (FactCheck(row["claim"], row["title"], "False", Label.FAKE) for row in claims)
    await import_fact_checks(services, checks, ImportReport(print))
    await _write(store, _ADD_VOTERS, ids=list(map(voter_id, range(VOTERS))))
    # An index is built faster at the end than kept up along the way.
    indexes = await store.run(_SEARCH_INDEXES)
    for index in indexes:
        await _write(store, f"DROP INDEX {index['name']}")
    make, ids = _maker(services, press), list[str]()
    for start in range(0, size, _BATCH):
        batch = [make(number) for number in range(start, min(size, start + _BATCH))]
        ids += [each.id for each in batch]
        await store.write(partial(_store, services, batch, ids), patient=True)
    for index in indexes:
        await _write(store, index["createStatement"])
    await _write(store, "CALL db.awaitIndexes(3600)")
    await _write(store, "MATCH (j:Job) DELETE j")
    await _write(store, "MATCH (s:Source) REMOVE s.rejudging")


def _maker(services: Services, press: Press) -> Callable[[int], Analysed]:
    first = (press.article(number) for number in range(OPENINGS))
    read = analyse_all(services.models, {p.url: Submission(p.text, p.title) for p in first})
    vectors = np.array([each.embedding for each in read])
    shingles_of, chance = cache(shingles), np.random.default_rng(0)

    def make(number: int) -> Analysed:
        piece = press.article(number, OPENINGS)
        text, link = piece.text, parse_link(piece.url)
        mixed = _MIXTURE @ vectors[[piece.opening, *chance.integers(OPENINGS, size=3)]]
        return Analysed(
            article_id(text),
            Submission(text, f"{piece.title} ({number})", link=link, domain=link.domain),
            read[piece.opening].analysis,
            tuple((mixed / np.linalg.norm(mixed)).tolist()),
            tuple(each for passage in piece.passages for each in shingles_of(passage)),
        )

    return make


async def _store(
    services: Services, batch: Sequence[Analysed], ids: Sequence[str], tx: Transaction
) -> None:
    at, chance, new = now(), random.Random(len(ids)), [each.id for each in batch]
    await writes.store(tx, batch, at)
    await attribution.attribute(tx, [(each.id, each.submission) for each in batch], {}, at)
    pairs = ((id_, other) for id_ in new for other in chance.sample(ids, _NEIGHBOURS))
    await similar_articles.link(
        tx, [(a, Neighbour(b, 0.6, MatchKind.RELATED)) for a, b in pairs if a != b]
    )
    await _add_votes(tx, new, chance, at)
    labels = {id_: chance.choice([Choice.REAL, Choice.FAKE]) for id_ in new[::ONE_REVIEWED_IN]}
    await reviews.import_labels(tx, labels, "invented", "a benchmark", at)
    await judge(tx, dict.fromkeys(new, Cause.IMPORTED), services.settings, at)


async def _add_votes(
    tx: Transaction, ids: Sequence[str], chance: random.Random, at: datetime
) -> None:
    def votes(id_: str) -> list[tuple[str, str, str]]:
        voters = map(voter_id, chance.sample(range(VOTERS), VOTES_EACH))
        return [(vote_id(each, id_), each, chance.choice(list(Choice)).value) for each in voters]

    await tx.run(_ADD_VOTES, rows=[(id_, votes(id_)) for id_ in ids], at=at, arrival=micros(at))


async def _write(store: Store, statement: str, **parameters: object) -> None:
    await store.write(lambda tx: tx.run(statement, **parameters), patient=True, locks=Locks.NONE)


_SEARCH_INDEXES = """
    SHOW INDEXES YIELD name, createStatement WHERE name IN ['article_words', 'article_meaning']
"""
_ADD_VOTERS = """
    UNWIND $ids AS id
    CREATE (:User {id: id, key: id, username: id, role: 'reader', reputation: 0.25,
                   established: false, tokenVersion: 0, passwordHash: '-', createdAt: datetime()})
"""
_ADD_VOTES = """
    UNWIND $rows AS row
    MATCH (a:Article {id: row[0]})
    UNWIND row[1] AS vote
    MATCH (u:User {id: vote[1]})
    CREATE (u)-[:CAST]->(:Vote {
        id: vote[0], articleId: row[0], choice: vote[2], at: $at, arrival: $arrival, credit: 'OPEN',
        judgedChoice: vote[2], judgedAt: $at, weight: 0.25, established: false, appointed: false
    })-[:ON]->(a)
"""
