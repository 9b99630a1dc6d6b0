"""Accounts."""

from collections.abc import Collection, Mapping
from datetime import datetime

from core.paging import Page, Position, Window, page_of
from core.text import normalised
from core.users import Role, User
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner, Transaction

_USER = "u {.id, .username, .role, .reputation, .established, .tokenVersion, .appointed, .blocked}"
_SOUGHT = "MATCH (u:User) WHERE u.key CONTAINS $search AND u.role = coalesce($role, u.role)"


async def create(tx: Transaction, user: User, password_hash: str, at: datetime) -> bool:
    """Store a user. Returns False if the name is taken, in any letter case or Unicode form."""
    [row] = await tx.run(
        """
        MERGE (u:User {key: $key})
        ON CREATE SET u += $properties
        RETURN u.id AS id
        """,
        key=normalised(user.username),
        properties={
            "id": user.id,
            "username": user.username,
            "role": user.role.value,
            "reputation": user.reputation,
            "established": user.established,
            "tokenVersion": user.token_version,
            "passwordHash": password_hash,
            "createdAt": at,
        },
    )
    return bool(row["id"] == user.id)


async def update(tx: Transaction, id_: str, properties: Mapping[str, object]) -> bool:
    rows = await tx.run(
        "MATCH (u:User {id: $id}) WHERE u.deleted IS NULL SET u += $properties RETURN u.id",
        id=id_,
        properties=dict(properties),
    )
    return bool(rows)


async def sign_out(tx: Transaction, id_: str, password_hash: str | None = None) -> User:
    """Void all their tokens, and change their password if one is given."""
    [row] = await tx.run(
        f"""
        MATCH (u:User {{id: $id}})
        SET u.tokenVersion = u.tokenVersion + 1
        SET u.passwordHash = coalesce($hash, u.passwordHash)
        RETURN {_USER} AS user
        """,
        id=id_,
        hash=password_hash,
    )
    return _user_from(row["user"])


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, User]:
    rows = await runner.run(
        f"UNWIND $ids AS id MATCH (u:User {{id: id}}) RETURN {_USER} AS user", ids=list(ids)
    )
    return {row["user"]["id"]: _user_from(row["user"]) for row in rows}


async def page(runner: Runner, search: str, role: Role | None, window: Window) -> Page[User]:
    rows = await runner.run(
        f"""
        {_SOUGHT} WITH u, u.createdAt.epochMillis AS position
        WHERE {beyond("position", "u.id", window)}
        RETURN position, {_USER} AS user ORDER BY position DESC, u.id DESC LIMIT $limit
        """,
        search=normalised(search),
        role=role and role.value,
        **bounds(window),
    )
    found = [(Position(r["position"], r["user"]["id"]), _user_from(r["user"])) for r in rows]
    return page_of(found, window)


async def count(runner: Runner, search: str, role: Role | None) -> int:
    [row] = await runner.run(
        f"{_SOUGHT} RETURN count(u) AS n", search=normalised(search), role=role and role.value
    )
    return int(row["n"])


async def with_password_hash(runner: Runner, username: str) -> tuple[User, str] | None:
    rows = await runner.run(
        f"MATCH (u:User {{key: $key}}) RETURN {_USER} AS user, u.passwordHash AS hash",
        key=normalised(username),
    )
    return (_user_from(rows[0]["user"]), rows[0]["hash"]) if rows else None


def _user_from(row: Row) -> User:
    return User(
        id=row["id"],
        username=row["username"],
        role=Role(row["role"]),
        reputation=row["reputation"],
        established=row["established"],
        token_version=row["tokenVersion"],
        appointed=bool(row["appointed"]),
        blocked=bool(row["blocked"]),
    )
