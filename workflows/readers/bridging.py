"""Fitting the bridging model again, from all established voters' votes."""

from collections.abc import Sequence

from core.jobs import JobKind
from core.settings import Settings
from core.verdicts import Cause
from graph.readers import bridging
from graph.runtime import jobs
from graph.runtime import metadata as stored
from graph.runtime.store import Transaction
from trust.bridging import BRIDGES_FROM, bridged
from workflows.runtime.services import Services
from workflows.verdicts.changes import rejudge


async def queue_refit(tx: Transaction, settings: Settings) -> None:
    await jobs.enqueue_once(tx, JobKind.REFIT_BRIDGING, settings.refit_seconds)


async def refit(services: Services, _: Sequence[str]) -> None:
    store = services.store
    # Read first, so that an article which starts waiting after this is left for the next fit.
    before = await bridging.stored(store)
    ballots = await bridging.ballots(store)
    fitted = await services.analysis.run(lambda: bridged(ballots))
    if fitted:
        await store.write(lambda tx: stored.set_setting(tx, bridging.FITTED, "true"))
    changed = [
        id_
        for id_ in sorted(before.keys() | fitted.keys())
        if id_ not in before or before[id_][1] or _side(before[id_][0]) != _side(fitted.get(id_))
    ]
    values = {id_: (fitted.get(id_), before.get(id_, (None, None))[1]) for id_ in changed}
    await rejudge(
        services,
        changed,
        Cause.VOTERS,
        lambda change: bridging.save(change.tx, {id_: values[id_] for id_ in change.causes}),
    )


def _side(value: float | None) -> int | None:
    """Reduce the value to what a verdict uses of it, so that a small shift rewrites nothing."""
    return None if value is None else (value >= BRIDGES_FROM) - (value <= -BRIDGES_FROM)
