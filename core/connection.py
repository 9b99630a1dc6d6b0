"""How to reach a Neo4j server."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Connection:
    uri: str
    user: str
    password: str = field(repr=False)
    database: str = "neo4j"
    browser_url: str | None = None
    """Known only for the local server."""
