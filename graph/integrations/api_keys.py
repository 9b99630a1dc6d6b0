"""API keys. Only their hashes are stored."""

from collections.abc import Collection

from core.users import ApiKey, Role
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when

_KEY = "k {.id, .name, .role, .perMinute, .createdAt, user: u.id}"


async def create(tx: Transaction, key: ApiKey, key_hash: str, most: int) -> bool:
    """Store a key. Returns False if the user already has `most` keys."""
    rows = await tx.run(
        """
        MATCH (u:User {id: $user})
        WITH u WHERE COUNT { (u)-[:OWNS]->(:ApiKey) } < $most
        CREATE (u)-[:OWNS]->(k:ApiKey {
            id: $id, hash: $hash, name: $name, role: $role, perMinute: $rate, createdAt: $at
        })
        RETURN k.id
        """,
        user=key.user_id,
        id=key.id,
        hash=key_hash,
        name=key.name,
        role=key.role.value,
        rate=key.requests_per_minute,
        at=key.created_at,
        most=most,
    )
    return bool(rows)


async def revoke(tx: Transaction, user_id: str, id_: str) -> bool:
    rows = await tx.run(
        "MATCH (:User {id: $user})-[:OWNS]->(k:ApiKey {id: $id}) DETACH DELETE k RETURN true",
        user=user_id,
        id=id_,
    )
    return bool(rows)


async def by_hashes(runner: Runner, hashes: Collection[str]) -> dict[str, ApiKey]:
    rows = await runner.run(
        f"""
        UNWIND $hashes AS hash
        MATCH (u:User)-[:OWNS]->(k:ApiKey {{hash: hash}})
        RETURN hash, {_KEY} AS key
        """,
        hashes=list(hashes),
    )
    return {row["hash"]: _key_from(row["key"]) for row in rows}


async def of_user(runner: Runner, user_id: str) -> list[ApiKey]:
    rows = await runner.run(
        f"MATCH (u:User {{id: $id}})-[:OWNS]->(k:ApiKey) RETURN {_KEY} AS key ORDER BY k.createdAt",
        id=user_id,
    )
    return [_key_from(row["key"]) for row in rows]


def _key_from(row: Row) -> ApiKey:
    return ApiKey(
        row["id"],
        row["user"],
        row["name"],
        Role(row["role"]),
        row["perMinute"],
        when(row["createdAt"]),
    )
