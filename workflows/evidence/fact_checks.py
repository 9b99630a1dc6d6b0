"""Adding, withdrawing and searching fact-checks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from core.clock import in_utc, now
from core.errors import ErrorCode, Refusal, invalid
from core.evidence import MAX_CLAIM, FactCheck, FactCheckMatch, StoredFactCheck
from core.jobs import JobKind
from core.paging import page_size
from core.sources import Source
from core.text import MAX_COMMENT, MAX_NAME, MAX_TEXT, MAX_TITLE, accepted
from core.users import Caller, Role
from core.verdicts import Label
from graph.evidence import fact_checks
from graph.evidence.fact_checks import Indexed
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.sources import sources
from ingest.evidence.appearances import MOST_APPEARANCES, appearances
from ingest.evidence.fact_check_ratings import understand
from ingest.urls import parse_domain, parse_link
from ml.embedding import lead
from ml.matching.keys import claim_text, shingles
from workflows.evidence.match_fact_checks import Probe, closest
from workflows.evidence.rating_meanings import with_meanings
from workflows.evidence.rejudge import queue_after_ruling
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services


@dataclass(frozen=True, slots=True)
class FactCheckDraft:
    claim: str
    rating: str
    label: Label | None = None
    title: str | None = None
    url: str | None = None
    publisher: str | None = None
    published_at: datetime | None = None
    claimant: str | None = None
    claimed_at: datetime | None = None
    appearances: Sequence[str] | None = None


async def store_fact_checks(
    services: Services, checks: Sequence[FactCheck], vouched: bool, by: str | None = None
) -> set[str]:
    """Returns the ids of those that are new or corrected."""
    found = await indexed(services, checks)

    async def write(tx: Transaction) -> set[str]:
        changed = await fact_checks.store(tx, found, vouched, by is not None, now())
        for check in checks if by else ():
            await fact_checks.vouch(tx, check.id, by or "")
            changed.add(check.id)
        await queue_matching(services, tx, changed)
        return changed

    return await services.commit(write)


async def indexed(
    services: Services, checks: Sequence[FactCheck], issuer: str | None = None, embed: bool = True
) -> list[Indexed]:
    """`issuer` is the site that answers for those without an address of their own."""
    rated = await with_meanings(services.store, checks, issuer)

    def index(check: FactCheck) -> Indexed:
        embedding = services.models.embedder.embed([claim_text(check)])[0] if embed else None
        site = check.link.domain if check.link else issuer
        return Indexed(check, shingles(check.claim), embedding, site)

    return await services.analysis.run(lambda: list(map(index, rated)))


async def add_fact_check(
    services: Services, caller: Caller, draft: FactCheckDraft
) -> StoredFactCheck:
    reviewer = caller.require(Role.REVIEWER)
    check = _checked(draft)
    check = replace(check, external_id=await fact_checks.imported_id(services.store, check))
    await store_fact_checks(services, [check], vouched=True, by=reviewer.id)
    return (await fact_checks.by_ids(services.store, [check.id]))[check.id]


async def withdraw_fact_check(services: Services, caller: Caller, id_: str) -> StoredFactCheck:
    reviewer = caller.require(Role.REVIEWER)

    async def write(tx: Transaction) -> None:
        if not await fact_checks.withdraw(tx, id_, reviewer.id, now()):
            raise Refusal(ErrorCode.NOT_FOUND, "No fact-check has this id. Use its `id`.", "id")
        await queue_after_ruling(tx, [id_])

    await services.commit(write)
    return (await fact_checks.by_ids(services.store, [id_]))[id_]


async def approve_fact_checker(
    services: Services, caller: Caller, domain: str, approved: bool
) -> Source:
    caller.require(Role.REVIEWER)
    key = parse_domain(domain)

    async def write(tx: Transaction) -> None:
        await queue_after_ruling(tx, await fact_checks.approve_publisher(tx, key, approved, now()))

    await services.commit(write)
    return (await sources.by_domains(services.store, [key]))[key]


async def search(services: Services, caller: Caller, text: str, first: int) -> list[FactCheckMatch]:
    """Stores nothing."""
    await services.rate_limits.spend(Action.SUBMIT, caller.key)
    most, sought = page_size(first), accepted(text, "text", MAX_TEXT)
    if not sought or not most:
        return []
    [embedding] = await services.analysis.run(
        lambda: services.models.embedder.embed([lead(None, sought)])
    )
    found = await closest(services, Probe(None, sought, embedding), most)
    return [FactCheckMatch(id_, match) for id_, match in found]


async def queue_matching(services: Services, tx: Transaction, ids: Collection[str]) -> None:
    # The job waits a little, so that it finds an article that was being stored just then.
    delay = services.settings.gather_seconds / 2
    await jobs.enqueue(
        tx, [JobKind.REJUDGE_AFTER_FACT_CHECK, JobKind.APPLY_APPEARANCES], ids, delay
    )


def _checked(draft: FactCheckDraft) -> FactCheck:
    claim = accepted(draft.claim, "claim", MAX_CLAIM)
    rating = accepted(draft.rating, "rating", MAX_COMMENT)
    if claim is None:
        raise invalid("A fact-check needs the claim that it checked.", "claim")
    if rating is None:
        raise invalid('A fact-check needs its rating, such as "False".', "rating")
    if draft.label is Label.NOT_ENOUGH_EVIDENCE:
        raise invalid("A fact-check's label is REAL, FAKE or UNCERTAIN.", "label")
    link, places = parse_link(draft.url) if draft.url else None, draft.appearances or ()
    if len(places) > MOST_APPEARANCES:
        raise invalid(f"Give at most {MOST_APPEARANCES} appearances.", "appearances")
    return FactCheck(
        claim=claim.strip(),
        title=accepted(draft.title, "title", MAX_TITLE),
        rating=rating.strip(),
        label=draft.label or understand(rating),
        link=link,
        publisher=accepted(draft.publisher, "publisher", MAX_NAME),
        published_at=in_utc(draft.published_at, "publishedAt"),
        claimant=accepted(draft.claimant, "claimant", MAX_NAME),
        claimed_at=in_utc(draft.claimed_at, "claimedAt"),
        appearances=appearances([parse_link(each, "appearances").url for each in places], link),
    )
