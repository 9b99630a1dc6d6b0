"""What users do with their own accounts."""

from dataclasses import dataclass
from typing import Any

from core.errors import ErrorCode, Refusal
from core.jobs import JobKind
from core.users import Caller, Role, SignIn, User
from core.voters import Credit, VoterRecord
from graph.readers import reputation, user_data, users
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from trust.reputation import explanation
from workflows.readers import passwords
from workflows.readers.accounts import signed_in
from workflows.readers.reputation import take_effect
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services


@dataclass(frozen=True, slots=True)
class CreditCount:
    credit: Credit
    count: int


@dataclass(frozen=True, slots=True)
class Reputation:
    weight: float
    established: bool
    explanation: str
    votes: tuple[CreditCount, ...]


async def reputation_of(store: Store, user: User) -> Reputation:
    counts = dict.fromkeys(Credit, 0) | await reputation.credits_of(store, user.id)
    why = explanation(VoterRecord(counts[Credit.RIGHT], counts[Credit.WRONG], user.appointed))
    return Reputation(
        user.reputation, user.established, why, tuple(map(CreditCount, counts, counts.values()))
    )


async def export_data(services: Services, user: User) -> dict[str, Any]:
    await services.rate_limits.spend(Action.SUBMIT, user.id)
    return await user_data.export(services.store, user.id)


async def change_password(services: Services, caller: Caller, current: str, new: str) -> SignIn:
    """Every other token becomes void."""
    user = await _confirmed(services, caller, current, "currentPassword")
    password_hash = await services.hashing.run(lambda: passwords.hashed(new, "newPassword"))
    return signed_in(
        services, await services.store.write(lambda tx: users.sign_out(tx, user.id, password_hash))
    )


async def sign_out_everywhere(services: Services, caller: Caller) -> User:
    user = caller.require_person(Role.READER)
    return await services.store.write(lambda tx: users.sign_out(tx, user.id))


async def delete_account(services: Services, caller: Caller, password: str) -> str:
    user = await _confirmed(services, caller, password, "password")

    async def write(tx: Transaction) -> None:
        await user_data.erase(tx, user.id)
        await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_VOTER_CHANGE], [user.id])

    await services.commit(write)
    await take_effect(services, user.id)
    return user.id


async def reset_password(store: Store, username: str, password_hash: str) -> User:
    """Set a user's password without the old one. This is for the operator."""
    if (found := await users.with_password_hash(store, username)) is None:
        raise Refusal(ErrorCode.NOT_FOUND, "No account has this name. Check its spelling.")
    return await store.write(lambda tx: users.sign_out(tx, found[0].id, password_hash))


async def _confirmed(services: Services, caller: Caller, password: str, field: str) -> User:
    """Check the password, so that a stolen token alone cannot take over or delete an account."""
    user = caller.require_person(Role.READER)
    await services.rate_limits.spend(Action.LOGIN, user.id)
    _, stored = await users.with_password_hash(services.store, user.username) or (None, None)
    if not await services.hashing.run(lambda: passwords.matches(password, stored)):
        raise Refusal(ErrorCode.INVALID, "The password is wrong. Type it again.", field)
    return user
