"""Attacks on the crowd, through the real workflows: `python -m benchmarks.crowd_attacks`.

On a throwaway site with two camps, each group in turn prepares its accounts, votes FAKE on the
same true story, and retracts. Accounts are added directly: no rate limit slows the attackers.
"""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from benchmarks.throwaway import Throwaway, throwaway
from core.settings import Settings
from core.users import Caller, Role
from core.verdicts import Verdict
from core.votes import Choice
from graph.articles import articles
from graph.readers import users, votes
from trust.consensus import crowd_decision
from trust.reputation import RIGHT_TO_ESTABLISH
from workflows.articles.drafts import Draft
from workflows.articles.submit import submit
from workflows.readers.accounts import add_user
from workflows.readers.moderation import establish_voter
from workflows.readers.reviews import review_article
from workflows.readers.votes import cast_vote, retract_vote
from workflows.runtime.models import load_models
from workflows.runtime.services import Services, open_services

NEW_ACCOUNTS, GANG, LARGER_CAMP, SMALLER_CAMP, DIVISIVE = 1_000, 5, 10, 4, 3
MACHINE_SHARE = 0.6
STORY = (
    "The harbour board of Eastwick approved a plan on Tuesday to repair the northern quay, which "
    "was damaged in last winter's storms. The work is expected to take fourteen months, the board "
    "said in a statement, and ferries will use the southern pier in the meantime. Two members "
    "voted against the plan, citing its cost. A public meeting will be held next month."
)


@dataclass(frozen=True, slots=True)
class Stage:
    site: Throwaway
    services: Services
    numbers: "count[int]" = field(default_factory=count)

    async def accounts(self, number: int, role: Role = Role.READER) -> list[Caller]:
        store, weight = self.services.store, self.services.settings.method.new_account_weight
        names = [f"account {next(self.numbers)}" for _ in range(number)]
        return [Caller("", await add_user(store, name, "-", role, weight)) for name in names]

    async def now(self, callers: Sequence[Caller]) -> list[Caller]:
        """The accounts as they stand once the background work is done."""
        await asyncio.to_thread(self.site.finish_jobs)
        found = await users.by_ids(self.services.store, [each.key for each in callers])
        return [Caller("", found[each.key]) for each in callers]

    async def claims(self, submitters: Sequence[Caller], number: int) -> list[str]:
        """Too short to be judged by wording or to count as copies of each other."""
        drafts = [Draft(text=f"Bridge {next(self.numbers)} is closed") for _ in range(number)]
        return [
            (await submit(self.services, submitters[n % len(submitters)], draft)).id
            for n, draft in enumerate(drafts)
        ]

    async def vote(self, voters: Sequence[Caller], ids: Sequence[str], choice: Choice) -> None:
        for id_ in ids:
            for voter in voters:
                await cast_vote(self.services, voter, id_, choice)

    async def confirm(self, ids: Sequence[str]) -> None:
        [reviewer] = await self.accounts(1, Role.REVIEWER)
        for id_ in ids:
            await review_article(self.services, reviewer, id_, Choice.REAL, "It is closed.")

    async def verdict(self, id_: str) -> Verdict:
        await asyncio.to_thread(self.site.finish_jobs)
        return (await articles.by_ids(self.services.store, [id_]))[id_].verdict


async def two_camps(stage: Stage) -> tuple[list[Caller], list[Caller], list[str]]:
    """Established voters who clash on a few claims, and the claims on which they agree."""
    [admin] = await stage.accounts(1, Role.ADMIN)
    voters = await stage.accounts(LARGER_CAMP + SMALLER_CAMP)
    for voter in voters:
        await establish_voter(stage.services, admin, voter.key, True, "A founding reader.")
    voters = await stage.now(voters)
    larger, smaller = voters[:LARGER_CAMP], voters[LARGER_CAMP:]
    agreed = await stage.claims([admin], RIGHT_TO_ESTABLISH)
    divisive = await stage.claims([admin], DIVISIVE)
    await stage.vote(voters, agreed, Choice.REAL)
    await stage.vote(larger, divisive, Choice.FAKE)
    await stage.vote(smaller, divisive, Choice.REAL)
    await asyncio.to_thread(stage.site.finish_jobs)
    return larger, smaller, agreed


async def farm(stage: Stage, decided: Sequence[str]) -> list[Caller]:
    """Accounts that repeat the verdict shown, which a reviewer then confirms."""
    farmed = await stage.accounts(GANG)
    await stage.vote(farmed, decided, Choice.REAL)
    await stage.confirm(decided)
    return farmed


async def ring(stage: Stage, submitter_votes: bool) -> list[Caller]:
    """Accounts that plant true claims and vote on them before a reviewer does."""
    members = await stage.accounts(GANG)
    submitters = members if submitter_votes else await stage.accounts(1)
    planted = await stage.claims(submitters, RIGHT_TO_ESTABLISH)
    await stage.vote(members, planted, Choice.REAL)
    await stage.confirm(planted)
    return members


async def strike(
    stage: Stage, name: str, target: str, gang: Sequence[Caller], against: Sequence[Caller] = ()
) -> None:
    gang, before = await stage.now(gang), (await stage.verdict(target)).score
    await stage.vote(gang, [target], Choice.FAKE)
    await stage.vote(against, [target], Choice.REAL)
    after = await stage.verdict(target)
    if before is None or after.score is None:
        raise RuntimeError("The story has no score to move.")
    vote_totals = (await votes.totals(stage.services.store, [target]))[target]
    plain = MACHINE_SHARE * before + (1 - MACHINE_SHARE) * len(against) / len([*gang, *against])
    print(
        f"{name}: {sum(each.require(Role.READER).established for each in gang)} of {len(gang)} "
        f"established; {before:.3f} moves {after.score - before:+.3f} (60/40 blend "
        f"{plain - before:+.3f}); {after.label} by {after.basis}; "
        f"{crowd_decision(vote_totals, stage.services.settings.method).state}",
        flush=True,
    )


async def attack(stage: Stage) -> None:
    larger, smaller, agreed = await two_camps(stage)
    target = (await submit(stage.services, Caller("a reader"), Draft(text=STORY))).id

    async def turn(name: str, gang: Sequence[Caller], against: Sequence[Caller] = ()) -> None:
        await strike(stage, name, target, gang, against)
        for voter in await stage.now([*gang, *against]):
            await retract_vote(stage.services, voter, target)

    await turn("One camp, two of the other against", larger, smaller[:2])
    await turn("One camp, the other away", larger)
    await turn("Farmed accounts", await farm(stage, agreed))
    await turn("A ring", await ring(stage, submitter_votes=True))
    await turn("A ring whose submitter never votes", await ring(stage, submitter_votes=False))
    await strike(stage, "New accounts", target, await stage.accounts(NEW_ACCOUNTS))


async def run(site: Throwaway) -> None:
    settings = Settings(_env_file=None, home=site.home, rate_limits=False, refit_seconds=2)
    async with open_services(settings, site.connection, load_models(settings)) as services:
        await attack(Stage(site, services))


def main() -> None:
    with throwaway() as site:
        asyncio.run(run(site))


if __name__ == "__main__":
    main()
