"""Files that wait to be imported, and how their imports went.

A file is kept in the graph until it is stored, so that a worker on any machine can take it.
"""

from pydantic import TypeAdapter

from core.imports import FileImport
from graph.runtime.store import Runner, Transaction

_RECORD = TypeAdapter(FileImport)
_KEPT = 100


async def add(tx: Transaction, record: FileImport, content: bytes) -> None:
    await tx.run(
        """
        CALL () {
            MATCH (old:Import) WHERE NOT old:Unfinished
            WITH old ORDER BY old.at DESC SKIP $kept DELETE old
        }
        CREATE (:Import:Unfinished {id: $id, at: $at, record: $record, content: $content})
        """,
        id=record.id,
        at=record.at,
        record=_RECORD.dump_json(record).decode(),
        content=content,
        kept=_KEPT - 1,
    )


async def unfinished(runner: Runner, id_: str) -> tuple[FileImport, bytes] | None:
    rows = await runner.run(
        "MATCH (i:Import:Unfinished {id: $id}) RETURN i.record AS record, i.content AS content",
        id=id_,
    )
    return (_RECORD.validate_json(rows[0]["record"]), rows[0]["content"]) if rows else None


async def save(tx: Transaction, record: FileImport, is_finished: bool = False) -> None:
    await tx.run(
        """
        MATCH (i:Import:Unfinished {id: $id})
        SET i.record = $record
        WITH i WHERE $finished
        REMOVE i:Unfinished, i.content
        """,
        id=record.id,
        record=_RECORD.dump_json(record).decode(),
        finished=is_finished,
    )


async def latest(runner: Runner, most: int) -> list[FileImport]:
    rows = await runner.run(
        "MATCH (i:Import) RETURN i.record AS record ORDER BY i.at DESC LIMIT $most", most=most
    )
    return [_RECORD.validate_json(row["record"]) for row in rows]
