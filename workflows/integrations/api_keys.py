"""API keys: making, revoking and recognising them."""

import hashlib
import secrets
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from uuid import uuid4

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.text import accepted
from core.users import ApiKey, Caller, Role, User
from graph.integrations import api_keys
from workflows.readers.accounts import unblocked
from workflows.runtime.services import Services

PREFIX = "nwk_"

_MOST_KEYS = 10
_MAX_NAME = 100


@dataclass(frozen=True, slots=True)
class NewKey:
    api_key: ApiKey
    key: str


async def create_key(
    services: Services, caller: Caller, name: str, role: Role, per_minute: int | None
) -> NewKey:
    owner = caller.require_person(role)
    usual = services.settings.requests_per_minute
    if (label := accepted(name, "name", _MAX_NAME)) is None:
        raise invalid("Give the key a name, so that you can tell it from others.", "name")
    if per_minute is not None and not (
        per_minute >= 1 and (per_minute <= usual or caller.has(Role.ADMIN))
    ):
        raise invalid(
            f"The limit must be from 1 to {usual:,}. Only an admin's can be higher.",
            "requestsPerMinute",
        )
    key = PREFIX + secrets.token_urlsafe(32)
    record = ApiKey(f"apikey_{uuid4().hex}", owner.id, label, role, per_minute or usual, now())
    if not await services.store.write(
        lambda tx: api_keys.create(tx, record, _hashed(key), _MOST_KEYS)
    ):
        raise invalid(f"You have {_MOST_KEYS} keys, which is the limit. Revoke one first.")
    return NewKey(record, key)


async def revoke_key(services: Services, caller: Caller, id_: str) -> str:
    owner = caller.require_person(Role.READER)
    if not await services.store.write(lambda tx: api_keys.revoke(tx, owner.id, id_)):
        raise Refusal(ErrorCode.NOT_FOUND, "You have no key with this id. See `account`.", "id")
    return id_


async def recognise(
    key: str,
    find_key: Callable[[str], Awaitable[ApiKey | None]],
    find_user: Callable[[str], Awaitable[User | None]],
) -> tuple[User, ApiKey]:
    """The key's owner, with the lower of their own role and the key's role."""
    found = await find_key(_hashed(key))
    if found is None or (owner := await find_user(found.user_id)) is None:
        raise Refusal(
            ErrorCode.UNAUTHENTICATED, "The API key is unknown or revoked. Make a new one."
        )
    role = found.role if owner.role.includes(found.role) else owner.role
    return replace(unblocked(owner), role=role), found


def _hashed(key: str) -> str:
    # A key is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
