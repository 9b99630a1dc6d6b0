"""Checking an installation and its graph."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import suppress
from datetime import timedelta
from functools import partial
from pathlib import Path

from core.doctor_findings import Finding
from core.errors import Refusal
from core.feeds import FeedKind
from core.settings import Settings
from graph.articles import tallies
from graph.feeds import feeds
from graph.operations import consistency, health
from graph.runtime.store import Store, Transaction
from graph.runtime.write_lock import write_exclusively
from workflows.feeds.downloading import name_of
from workflows.operations.invariants import INVARIANTS, Invariant, Keys
from workflows.runtime.models import check_vectors, load_models

OLDEST_NEO4J = (2026, 1)
_LAG_MINUTES = 15
_AT_ONCE = 100
_FEED_MEND = "Run `newsweave feeds poll` to try again, or remove the feed."


async def check_setup(store: Store, settings: Settings, repair: bool = False) -> list[Finding]:
    return [
        *version_findings(await health.server_version(store)),
        *await _indexes(store, repair),
        *await _models(store, settings),
        *_secrets(settings.home / "secrets", repair),
        *await _jobs(store, repair),
        *(
            Finding(f"The last poll of {name_of(feed)} failed: {feed.error}", _FEED_MEND)
            for feed in await feeds.listed(store)
            if feed.error and feed.kind is not FeedKind.ARTICLES
        ),
    ]


async def check_graph(
    store: Store, settings: Settings, repair: bool = False
) -> AsyncIterator[Finding]:
    """A read can overlap a write, so what looks wrong is read again under the write lock."""
    for invariant in INVARIANTS:
        after = ""
        while keys := await consistency.keys_after(store, invariant.label, after, _AT_ONCE):
            after = keys[-1]
            if suspects := await _suspects(store, invariant, keys, settings):
                for key in await write_exclusively(
                    store, partial(_confirm, invariant, suspects, settings, repair)
                ):
                    yield Finding(invariant.problem.format(key))
    if await _has_wrong_tallies(store, repair):
        yield Finding("The statistics do not count the articles as they are.")


async def _has_wrong_tallies(store: Store, repair: bool) -> bool:
    async def confirm(tx: Transaction) -> bool:
        if (is_wrong := not await tallies.are_right(tx)) and repair:
            await tallies.count_again(tx)
        return is_wrong

    with suppress(Refusal):
        if await tallies.are_right(store):
            return False
    return await write_exclusively(store, confirm)


async def _suspects(store: Store, invariant: Invariant, keys: Keys, settings: Settings) -> Keys:
    try:
        return await invariant.broken(store, keys, settings)
    except Exception:
        # Half of a write can be unreadable, or the read too slow. A real fault is raised again.
        return keys


async def _confirm(
    invariant: Invariant, suspects: Keys, settings: Settings, repair: bool, tx: Transaction
) -> Keys:
    broken = await invariant.broken(tx, suspects, settings)
    if broken and repair:
        await invariant.mend(tx, broken, settings)
    return broken


def version_findings(version: str) -> list[Finding]:
    # Aura's numbers do not follow the releases, and it is always the newest.
    if "aura" in version or tuple(map(int, re.findall(r"\d+", version))) >= OLDEST_NEO4J:
        return []
    oldest = "{}.{:02}".format(*OLDEST_NEO4J)
    return [Finding(f"Neo4j {version} is too old.", f"Upgrade it to {oldest} or later.")]


async def _indexes(store: Store, repair: bool) -> list[Finding]:
    found = []
    for name, state in (await health.index_states(store)).items():
        if state == "MISSING":
            found.append(Finding(f"The index {name} is missing."))
            if repair:
                await health.make_index(store, name)
        elif state != "ONLINE":
            mend = "Wait if it is being built; else drop it and run `newsweave doctor --repair`."
            found.append(Finding(f"The index {name} is {state}.", mend))
    return found


async def _models(store: Store, settings: Settings) -> list[Finding]:
    try:
        await check_vectors(store, (await asyncio.to_thread(load_models, settings)).embedder)
    except Refusal as refusal:
        return [Finding("The models cannot be used.", refusal.message)]
    return []


def _secrets(folder: Path, repair: bool) -> list[Finding]:
    found = []
    for path in (folder, *sorted(folder.glob("*"))):
        if path.exists() and (mode := path.stat().st_mode) & 0o077:
            found.append(Finding(f"{path} is open to other users of this machine."))
            if repair:
                path.chmod(mode & 0o700)
    return found


async def _jobs(store: Store, repair: bool) -> list[Finding]:
    given_up = [
        Finding(f"Jobs of the kind {kind} were given up ({count:,}): {error}")
        for kind, count, error in await health.jobs_given_up(store)
    ]
    if given_up and repair:
        await store.write(health.revive_jobs)
    overdue = await health.jobs_overdue(store, timedelta(minutes=_LAG_MINUTES))
    return given_up + [
        Finding(
            f"Jobs of the kind {kind} are over {_LAG_MINUTES} minutes late ({count:,}).",
            "Run a server or a worker, with the settings that this kind of job needs.",
        )
        for kind, count in overdue.items()
    ]
