"""Updating reputations when an article's outcome changes, and applying voters' new weights."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from core.jobs import JobKind
from core.settings import Settings
from core.verdict_inputs import ArticleState
from core.verdicts import Cause
from core.votes import VoteTotals
from graph.readers import reputation, user_data, votes
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.verdicts import article_states
from trust.reputation import credit, is_established, outcome, weight
from trust.verdict import moves_enough
from workflows.readers.bridging import queue_refit
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

_DONE_AT_ONCE = 100


async def credit_votes(services: Services, article_ids: Sequence[str]) -> None:
    async def write(id_: str, tx: Transaction) -> None:
        for state in await article_states.by_ids(tx, [id_]):
            found = outcome(state.inputs)
            cast = await reputation.votes_on(tx, id_)
            if changed := [vote for vote in cast if credit(vote, found) is not vote.credit]:
                await reputation.set_credits(tx, {vote.id: credit(vote, found) for vote in changed})
                await recount(tx, {vote.voter_id for vote in changed}, services.settings)

    for id_ in article_ids:
        await services.commit(partial(write, id_))


async def recount(tx: Transaction, user_ids: Collection[str], settings: Settings) -> None:
    """Work these voters' reputations out afresh from their votes."""
    records = await reputation.records(tx, user_ids)
    await reputation.set_reputations(
        tx, {id_: (weight(r, settings.method), is_established(r)) for id_, r in records.items()}
    )
    await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_VOTER_CHANGE], records)


async def rejudge_after_voter_change(services: Services, user_ids: Sequence[str]) -> None:
    """Rejudge the articles of voters who were reweighted, blocked, unblocked or deleted."""
    # Read first, since a voter who is deleted after this still has votes to be undone.
    deleted = await user_data.deleted_among(services.store, user_ids)
    voted_on = await reputation.articles_voted_on(services.store, user_ids)
    await rejudge(services, voted_on, Cause.VOTERS, partial(_reweigh, services.settings))

    async def finish(tx: Transaction) -> None:
        await user_data.purge(tx, deleted)
        await queue_refit(tx, services.settings)

    await services.commit(finish)


async def take_effect(services: Services, user_id: str) -> None:
    """Do the queued job's work now if there is little of it, so that the caller sees it done."""
    if len(await reputation.articles_voted_on(services.store, [user_id])) <= _DONE_AT_ONCE:
        await rejudge_after_voter_change(services, [user_id])


async def _reweigh(settings: Settings, change: Change) -> None:
    fresh = await votes.totals(change.tx, change.causes, fresh=True)
    for state in await article_states.by_ids(change.tx, change.causes):
        if not _matters(state, fresh[state.article_id], settings):
            del change.causes[state.article_id]
    await votes.reweigh(change.tx, change.causes)


def _matters(state: ArticleState, fresh: VoteTotals, settings: Settings) -> bool:
    def heads(vote_totals: VoteTotals) -> list[tuple[object, ...]]:
        return [(t.choice, t.count, t.established, t.appointed) for t in vote_totals.tallies]

    after = replace(state.inputs, vote_totals=fresh)
    return heads(fresh) != heads(state.inputs.vote_totals) or moves_enough(
        state.inputs, after, settings.method
    )
