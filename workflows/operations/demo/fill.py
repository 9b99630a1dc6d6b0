"""Filling the demo store. No verdict is written here: the real workflows compute them all."""

import secrets
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import aclosing
from dataclasses import replace
from importlib.resources import files
from typing import Any

from core.progress import Progress
from core.secrets import stored_secret
from core.settings import Settings
from core.users import Caller, Role
from core.votes import Choice
from graph.readers import users
from graph.runtime import metadata as stored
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
_READERS = 7
_CHECKER = "norvalechecks.example"


def demo_settings(settings: Settings) -> Settings:
    """Settings for a separate store, so that invented data never mixes with real data."""
    return settings.model_copy(
        update={"home": settings.home / "demo", "neo4j_uri": None, "demo": True}
    )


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
        services = replace(services, fetcher=fetcher, rate_limits=unlimited)
        progress("Inventing a town's news", 0, len(town["articles"]))
        admin, readers = await _people(services)
        await _knowledge(services, admin, town)
        for done, article in enumerate(town["articles"], 1):
            await _publish(services, admin, readers, article)
            progress("Inventing a town's news", done, len(town["articles"]))
        for message in town["messages"]:
            for reader in readers[: message["readers"]]:
                await submit(services, reader, Draft(text=message["text"]))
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


async def _publish(
    services: Services, admin: Caller, readers: Sequence[Caller], story: Mapping[str, Any]
) -> None:
    urls = [invented_sites.address(site, story) for site in story["sites"]]
    for url in urls:
        article = await submit(services, admin, Draft(url=url))
    for reader in readers[: story.get("readers", 0)]:
        await submit(services, reader, Draft(url=urls[0]))
    for reader, choice in zip(readers, story.get("votes", ()), strict=False):
        await votes.cast_vote(services, reader, article.id, Choice(choice))
    for reader, text in zip(readers, story.get("comments", ()), strict=False):
        await comments.post_comment(services, reader, article.id, text)
    if review := story.get("review"):
        await reviews.review_article(services, admin, article.id, Choice(review[0]), review[1])
