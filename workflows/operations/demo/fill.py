"""Filling the demo store. No verdict is written here: the real workflows compute them all."""

import secrets
import tomllib
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from contextlib import aclosing
from dataclasses import replace
from functools import partial
from importlib.resources import files
from typing import Any

from core.clock import days_ago
from core.progress import Progress
from core.secrets import stored_secret
from core.settings import Settings
from core.users import Caller, Role
from core.votes import Choice
from graph.articles import articles
from graph.readers import users
from graph.runtime import metadata as stored
from ingest.urls import parse_link
from workflows.articles.drafts import Draft
from workflows.articles.submit import submit
from workflows.evidence.fact_checks import FactCheckDraft, add_fact_check
from workflows.operations.demo import invented_sites
from workflows.operations.worker import finish_rejudging
from workflows.readers import accounts, comments, moderation, passwords, reviews, votes
from workflows.runtime.rate_limits import RateLimits
from workflows.runtime.services import Services
from workflows.sources import ratings

ADMIN = "demo-admin"

_FILLED = "demoFilled"
_STEP = "Inventing a town's news"
_DAYS = 28
_READERS = 7
_CHECKER = "norvalechecks.example"


def admin_password(settings: Settings) -> str:
    return stored_secret(settings.home, "demo-password")


async def fill(services: Services, progress: Progress) -> None:
    if await stored.setting(services.store, _FILLED):
        return
    town = tomllib.loads(files(__package__).joinpath("town.toml").read_text(encoding="utf-8"))
    unlimited = RateLimits(
        services.settings.model_copy(update={"rate_limits": False, "redis_url": None})
    )
    async with aclosing(
        invented_sites.fetcher(services.settings, town["sites"], town["articles"])
    ) as fetcher:
        patient = services.settings.model_copy(update={"refetch_minutes": 60 * 24 * 2 * _DAYS})
        services = replace(services, settings=patient, fetcher=fetcher, rate_limits=unlimited)
        progress(_STEP)
        with days_ago(_DAYS + 1):
            admin, readers = await _people(services)
            await _knowledge(services, admin, town)
        history = sorted(_history(services, admin, readers, town), key=lambda each: -each[0])
        for done, (days, happen) in enumerate(history, 1):
            with days_ago(max(0, days)):
                await happen()
            progress(_STEP, done, len(history))
    await finish_rejudging(services, progress)
    await services.store.write(lambda tx: stored.set_setting(tx, _FILLED, "true"))


async def _people(services: Services) -> tuple[Caller, list[Caller]]:
    async def person(name: str, password_hash: str, role: Role) -> Caller:
        weight = services.settings.method.new_account_weight
        if await users.with_password_hash(services.store, name) is None:
            await accounts.add_user(services.store, name, password_hash, role, weight)
        found = await users.with_password_hash(services.store, name)
        return Caller(name, found[0] if found else None)

    admin = await person(ADMIN, passwords.hashed(admin_password(services.settings)), Role.ADMIN)
    unknown, readers = passwords.hashed(secrets.token_hex()), []
    for number in range(1, _READERS + 1):
        reader = await person(f"demo-reader-{number}", unknown, Role.READER)
        id_ = reader.require(Role.READER).id
        established = await moderation.establish_voter(services, admin, id_, True, "A demo voter.")
        readers.append(replace(reader, user=established))
    return admin, readers


async def _knowledge(services: Services, admin: Caller, town: Mapping[str, Any]) -> None:
    for domain, site in town["sites"].items():
        if "why" in site:
            satire = site.get("satire", False)
            await ratings.rate_source(
                services, admin, domain, site.get("rating"), satire, site["why"]
            )
    for check in town["fact_checks"]:
        url = f"https://{_CHECKER}/{check['path']}"
        draft = FactCheckDraft(
            check["claim"], check["rating"], None, check["title"], url, "Norvale Checks"
        )
        await add_fact_check(services, admin, draft)


def _history(
    services: Services, admin: Caller, readers: Sequence[Caller], town: Mapping[str, Any]
) -> Iterator[tuple[float, Callable[[], Awaitable[object]]]]:
    """All that happens, each with how many days ago. Copies and readers follow day by day."""
    for number, story in enumerate(town["articles"]):
        start = _DAYS - (_DAYS - 4) * number / len(town["articles"])
        links = [Draft(url=invented_sites.address(site, story)) for site in story["sites"]]
        for later, link in enumerate(links):
            yield start - later, partial(submit, services, admin, link)
        for later, reader in enumerate(readers[: story.get("readers", 0)], 1):
            yield start - later / 2, partial(submit, services, reader, links[0])
        yield start - len(links), partial(_discuss, services, admin, readers, story)
    for message in town["messages"]:
        for earlier, reader in enumerate(readers[: message["readers"]]):
            yield earlier**2 / 4, partial(submit, services, reader, Draft(text=message["text"]))


async def _discuss(
    services: Services, admin: Caller, readers: Sequence[Caller], story: Mapping[str, Any]
) -> None:
    link = parse_link(invented_sites.address(story["sites"][0], story))
    article = (await articles.by_links(services.store, [link]))[link]
    for reader, choice in zip(readers, story.get("votes", ()), strict=False):
        await votes.cast_vote(services, reader, article.id, Choice(choice))
    for reader, text in zip(readers, story.get("comments", ()), strict=False):
        await comments.post_comment(services, reader, article.id, text)
    if review := story.get("review"):
        await reviews.review_article(services, admin, article.id, Choice(review[0]), review[1])
