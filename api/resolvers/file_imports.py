"""Resolvers for importing files."""

from api.context import Info
from api.schema.inputs import ImportFileInput
from core.imports import FileImport, ImportFlags
from workflows.operations.file_imports import latest_imports, start_import


async def import_file(info: Info, input: ImportFileInput) -> FileImport:
    flags = dict(vars(input))
    kind, name, content = (flags.pop(each) for each in ("kind", "name", "content"))
    return await start_import(
        *await info.context.acting(), kind, name, content, ImportFlags(**flags)
    )


async def latest(info: Info, first: int = 10) -> list[FileImport]:
    return await latest_imports(info.context.services.store, await info.context.caller(), first)
