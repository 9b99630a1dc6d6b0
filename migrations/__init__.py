"""The graph's migrations: numbered Cypher files, forward-only and safe to run twice.

A statement ends with a semicolon at the end of a line. A released file never changes, since stores
record its checksum.
"""

import hashlib
import re
from dataclasses import dataclass
from importlib.resources import files


@dataclass(frozen=True, slots=True)
class Migration:
    number: int
    name: str
    statements: tuple[str, ...]

    @property
    def checksum(self) -> str:
        return hashlib.sha256("\n".join(self.statements).encode()).hexdigest()


def all_migrations() -> list[Migration]:
    found = [
        Migration(int(named[1]), named[2], _statements(file.read_text(encoding="utf-8")))
        for file in files(__name__).iterdir()
        if (named := re.fullmatch(r"(\d+)_(\w+)\.cypher", file.name))
    ]
    return sorted(found, key=lambda migration: migration.number)


def _statements(script: str) -> tuple[str, ...]:
    code = "".join(f"{line}\n" for line in script.splitlines() if not line.startswith("//"))
    return tuple(statement.strip() for statement in code.split(";\n") if statement.strip())
