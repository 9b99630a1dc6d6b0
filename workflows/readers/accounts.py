"""Registering, signing in, and knowing who a token belongs to."""

from collections.abc import Awaitable, Callable
from datetime import timedelta
from uuid import uuid4

import jwt

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.text import fingerprint, visible
from core.users import Caller, Role, SignIn, User
from graph.readers import users
from graph.runtime.store import Store
from workflows.readers import passwords
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services

MAX_USERNAME = 64


async def register(services: Services, caller: Caller, username: str, password: str) -> SignIn:
    name = checked_name(username)
    await services.rate_limits.spend(Action.REGISTER, caller.address)
    password_hash = await services.hashing.run(lambda: passwords.hashed(password))
    weight = services.settings.method.new_account_weight
    return signed_in(
        services, await add_user(services.store, name, password_hash, Role.READER, weight)
    )


async def login(services: Services, caller: Caller, username: str, password: str) -> SignIn:
    name = username[: 4 * MAX_USERNAME]
    await services.rate_limits.spend(Action.LOGIN, caller.address)
    await services.rate_limits.spend(Action.LOGIN_AS, fingerprint(name))
    user, password_hash = await users.with_password_hash(services.store, name) or (None, None)
    right = await services.hashing.run(lambda: passwords.matches(password, password_hash))
    if user is None or not right:
        raise Refusal(
            ErrorCode.UNAUTHENTICATED,
            "The name or the password is wrong. Check both, or `register` for an account.",
        )
    return signed_in(services, unblocked(user))


async def authenticate(
    services: Services, token: str, find: Callable[[str], Awaitable[User | None]]
) -> User:
    try:
        claims = jwt.decode(
            token.encode(errors="replace"),
            services.secret,
            algorithms=["HS256"],
            options={"require": ["exp", "sub", "ver"]},
        )
    except jwt.ExpiredSignatureError:
        raise _bad_token("has expired") from None
    except jwt.InvalidTokenError:
        raise _bad_token("was not issued by this server") from None
    user = await find(claims["sub"])
    if user is None or user.token_version != claims["ver"]:
        raise _bad_token("is no longer valid")
    return unblocked(user)


def unblocked(user: User) -> User:
    if user.blocked:
        raise Refusal(ErrorCode.FORBIDDEN, "This account is blocked. Ask the site's admin why.")
    return user


async def add_user(
    store: Store, name: str, password_hash: str, role: Role, reputation: float
) -> User:
    user = User(f"user_{uuid4().hex}", name, role, reputation, established=False, token_version=0)
    if not await store.write(lambda tx: users.create(tx, user, password_hash, now())):
        raise Refusal(ErrorCode.TAKEN, "This name is taken. Choose another.", "username")
    return user


def checked_name(username: str) -> str:
    name = " ".join(visible(username[: 4 * MAX_USERNAME]).split())
    if not 1 <= len(name) <= MAX_USERNAME:
        raise invalid(f"A name must have 1 to {MAX_USERNAME} visible characters.", "username")
    return name


def signed_in(services: Services, user: User) -> SignIn:
    expiry = now() + timedelta(hours=services.settings.token_hours)
    claims = {"sub": user.id, "ver": user.token_version, "exp": expiry}
    return SignIn(jwt.encode(claims, services.secret, algorithm="HS256"), user)


def _bad_token(why: str) -> Refusal:
    return Refusal(ErrorCode.UNAUTHENTICATED, f"The token {why}. Get a new one from `login`.")
