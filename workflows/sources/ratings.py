"""Rating sources and authors, and what follows for their articles."""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from functools import partial

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.jobs import JobKind
from core.platforms import PLATFORMS
from core.ratings import Author, Rating
from core.settings import Settings
from core.sources import Source
from core.submissions import BadRow
from core.text import MAX_COMMENT, accepted
from core.users import Caller, Role
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.sources import ratings, sources, topic_totals
from ingest.urls import parse_domain
from workflows.runtime.lookalike_index import ratings_changed
from workflows.runtime.row_batches import ImportReport, batches
from workflows.runtime.services import Services
from workflows.verdicts.source_trust import publish_trust

_BATCH = 500


async def rate_source(
    services: Services, caller: Caller, domain: str, value: float | None, satire: bool, why: str
) -> Source:
    reviewer = caller.require(Role.REVIEWER)
    rating, explanation = Rating(parse_domain(domain), None, value, satire), _checked(value, why)
    if rating.domain in PLATFORMS:
        raise invalid(
            f"Anyone can post on {rating.domain}, so it takes no rating. Review its articles.",
            "domain",
        )

    async def write(tx: Transaction) -> None:
        at = now()
        await ratings.review_source(tx, reviewer.id, rating, explanation, at)
        await _settle(tx, {rating.domain}, services.settings, at)

    await services.commit(write)
    return (await sources.by_domains(services.store, [rating.domain]))[rating.domain]


async def rate_author(
    services: Services, caller: Caller, author_id: str, value: float | None, why: str
) -> Author:
    reviewer = caller.require(Role.REVIEWER)
    explanation = _checked(value, why)

    async def write(tx: Transaction) -> None:
        domain = await ratings.review_author(tx, reviewer.id, author_id, value, explanation, now())
        if domain is None:
            message = "No author has this id. Use one from `Article.authors` or `reviewQueue`."
            raise Refusal(ErrorCode.NOT_FOUND, message, "authorId")
        await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_RATING], [domain])

    await services.commit(write)
    return (await ratings.authors(services.store, [author_id]))[author_id]


async def import_ratings(
    services: Services, rows: Iterable[Rating | BadRow], report: ImportReport, origin: str
) -> None:
    async def write(batch: Sequence[Rating], tx: Transaction) -> int:
        at = now()
        if changed := await ratings.import_ratings(tx, batch, origin, at):
            await _settle(tx, set(changed), services.settings, at)
        return len(changed)

    # If a list names a site twice the first rating wins, or each import would flip it.
    first: dict[tuple[str, str | None], Rating] = {}
    for batch in batches(rows, report, most=_BATCH):
        kept = [first.setdefault((each.domain, each.scope), each) for each in batch]
        changed = await services.commit(partial(write, kept))
        report.new += changed
        report.known += len(batch) - changed


async def remove_ratings(services: Services, gone: Sequence[Rating], origin: str) -> None:
    async def write(batch: Sequence[Rating], tx: Transaction) -> None:
        await ratings.remove(tx, batch, origin)
        await _settle(tx, {each.domain for each in batch}, services.settings, now())

    for start in range(0, len(gone), _BATCH):
        await services.commit(partial(write, gone[start : start + _BATCH]))


async def _settle(
    tx: Transaction, domains: Collection[str], settings: Settings, at: datetime
) -> None:
    await ratings.settle(tx, domains, PLATFORMS, settings.method.trusted_from)
    await publish_trust(tx, (await topic_totals.records(tx, domains)).values(), settings, at)
    await ratings_changed(tx)
    await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_RATING], domains)


def _checked(value: float | None, why: str) -> str:
    if value is not None and not 0 <= value <= 1:
        raise invalid("A rating runs from 0 (unreliable) to 1 (reliable).", "rating")
    if (explanation := accepted(why, "explanation", MAX_COMMENT)) is None:
        raise invalid("A rating needs an explanation: readers are shown it.", "explanation")
    return explanation.strip()
