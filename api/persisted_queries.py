"""Apollo's automatic persisted queries: a client sends a query's hash in place of its text."""

from collections import OrderedDict
from hashlib import sha256

from cross_web import HTTPException

MOST_QUERIES, LONGEST_QUERY = 1_000, 20_000

NOT_FOUND = {
    "errors": [
        {"message": "PersistedQueryNotFound", "extensions": {"code": "PERSISTED_QUERY_NOT_FOUND"}}
    ]
}
"""The answer on which a client sends the text too."""


class NotPersisted(Exception):
    pass


class PersistedQueries:
    """Each process remembers those that were used last."""

    def __init__(self) -> None:
        self._queries: OrderedDict[str, str] = OrderedDict()

    def query(self, given: str | None, extensions: object) -> str | None:
        """The text of a request's query, whether it came with one or with a hash."""
        match extensions:
            case {"persistedQuery": {"version": 1, "sha256Hash": str(digest)}}:
                digest = digest.lower()
            case {"persistedQuery": _} if not given:
                raise HTTPException(400, "`persistedQuery` needs `version: 1` and a `sha256Hash`")
            case _:
                return given
        if not given:
            if digest not in self._queries:
                raise NotPersisted
            self._queries.move_to_end(digest)
            return self._queries[digest]
        if sha256(given.encode(errors="replace")).hexdigest() != digest:
            raise HTTPException(400, "`sha256Hash` is not the hash of this query")
        if len(given) <= LONGEST_QUERY:
            self._queries[digest] = given
            if len(self._queries) > MOST_QUERIES:
                self._queries.popitem(last=False)
        return given
