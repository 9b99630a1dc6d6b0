"""Facts about the store itself, such as which model made its vectors."""

from graph.runtime.store import Runner, Transaction

EMBEDDING_MODEL = "embeddingModel"


async def setting(runner: Runner, name: str) -> str | None:
    rows = await runner.run("MATCH (s:Setting {name: $name}) RETURN s.value AS value", name=name)
    return rows[0]["value"] if rows else None


async def set_setting(tx: Transaction, name: str, value: str) -> None:
    await tx.run("MERGE (s:Setting {name: $name}) SET s.value = $value", name=name, value=value)
