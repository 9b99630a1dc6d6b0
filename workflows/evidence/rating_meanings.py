"""Ratings that were not understood, and what reviewers say they mean."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.evidence import FactCheck, UnknownRating
from core.paging import page_size
from core.text import fingerprint
from core.users import Caller, Role
from core.verdicts import Label
from graph.evidence import rating_meanings
from graph.evidence.rating_meanings import meaning_id
from graph.runtime.store import Store, Transaction
from ingest.evidence.fact_check_ratings import understand
from workflows.evidence.rejudge import queue_after_ruling
from workflows.runtime.services import Services

_ALL = 1_000_000


async def unknown_ratings(store: Store, caller: Caller, first: int) -> list[UnknownRating]:
    caller.require(Role.REVIEWER)
    return await rating_meanings.unknown(store, page_size(first))


async def map_rating(
    services: Services, caller: Caller, publisher: str | None, rating: str, label: Label | None
) -> int:
    """Returns how many fact-checks it applies to. No `label` takes a meaning back."""
    reviewer = caller.require(Role.REVIEWER)
    if label is Label.NOT_ENOUGH_EVIDENCE:
        raise invalid("A rating means REAL, FAKE or UNCERTAIN.", "label")
    if known := understand(rating):
        raise invalid(
            f"This rating is already read as {known}. Correct a fact-check instead.", "rating"
        )
    used = await rating_meanings.spellings(services.store, publisher)
    if not (same := [each for each in used if fingerprint(each) == fingerprint(rating)]):
        message = "This publisher has no fact-check with this rating. See `unknownRatings`."
        raise Refusal(ErrorCode.NOT_FOUND, message, "rating")

    async def write(tx: Transaction) -> int:
        id_ = meaning_id(publisher, rating)
        old = (await rating_meanings.by_ids(tx, [id_])).get(id_)
        await rating_meanings.record(
            tx, UnknownRating(publisher, rating, 0), label, reviewer.id, now()
        )
        ids = await rating_meanings.relabel(tx, publisher, same, old, label)
        await queue_after_ruling(tx, ids)
        return len(ids)

    return await services.commit(write)


async def with_meanings(
    store: Store, checks: Sequence[FactCheck], issuer: str | None
) -> list[FactCheck]:
    def key(check: FactCheck) -> str | None:
        publisher = check.publisher or (check.link.domain if check.link else issuer)
        return meaning_id(publisher, check.rating) if check.rating and not check.label else None

    keys = list(map(key, checks))
    found = await rating_meanings.by_ids(store, set(filter(None, keys))) if any(keys) else {}
    return [
        replace(c, label=found[k]) if k in found else c for c, k in zip(checks, keys, strict=True)
    ]


async def read_ratings_again(services: Services) -> None:
    """A release may understand ratings that the one before it did not."""

    async def write(said: UnknownRating, label: Label, tx: Transaction) -> None:
        used = await rating_meanings.spellings(tx, said.publisher)
        same = [each for each in used if fingerprint(each) == fingerprint(said.rating)]
        await queue_after_ruling(
            tx, await rating_meanings.relabel(tx, said.publisher, same, None, label)
        )

    for said in await rating_meanings.unknown(services.store, _ALL):
        if label := understand(said.rating):
            await services.commit(partial(write, said, label))
