"""The starter set: a few public feeds, and the established fact-checkers whose checks count."""

import tomllib
from functools import partial
from pathlib import Path

from pydantic import BaseModel, ValidationError

from core.clock import now
from core.errors import invalid
from core.feeds import Feed, StarterFeed, feed_id
from core.settings import Settings
from core.users import Caller, Role
from graph.evidence import fact_checks
from graph.runtime.store import Transaction
from ingest.urls import parse_domain, parse_link
from workflows.evidence.rejudge import queue_after_ruling
from workflows.feeds.subscribing import subscribe
from workflows.runtime.services import Services


class Checkers(BaseModel):
    grounds: str
    domains: str


class StarterSet(BaseModel):
    feeds: list[StarterFeed] = []
    checkers: list[Checkers] = []


def starter_set(settings: Settings) -> StarterSet:
    path = settings.starter_file or Path(__file__).with_name("starter.toml")
    try:
        return StarterSet.model_validate(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError, ValidationError) as error:
        cause = " ".join(str(error).splitlines()[:3])
        raise invalid(
            f"The starter set cannot be read ({cause}). Mend NEWSWEAVE_STARTER_FILE."
        ) from error


async def add_starter_set(services: Services, caller: Caller) -> list[Feed]:
    """Nothing is downloaded until the feeds are polled."""
    caller.authorise(Role.ADMIN)
    chosen = starter_set(services.settings)

    async def approve(checkers: Checkers, tx: Transaction) -> None:
        for domain in sorted(map(parse_domain, checkers.domains.split())):
            ids = await fact_checks.approve_publisher(tx, domain, True, now(), checkers.grounds)
            await queue_after_ruling(tx, ids)

    for checkers in chosen.checkers:
        await services.commit(partial(approve, checkers))
    links = ((parse_link(each.url), each) for each in chosen.feeds)
    return [
        await subscribe(services, Feed(feed_id(link), link.url, each.kind, each.name))
        for link, each in links
    ]
