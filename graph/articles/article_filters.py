"""The Cypher for a filter of articles, from the start that has the fewest to go through."""

from dataclasses import dataclass, replace
from typing import Self

from core.articles import ArticleFilter
from graph.articles.articles import NEWEST_AT_URL
from graph.runtime import lucene
from graph.runtime.store import Runner

MANY = 300
"""From so many, the articles of a word or a source are not all read to find a page of them."""
_MANY_INDEXED = 5_000

_INDEXED = {
    "labels": ("label", "IN"),
    "topic": ("topic", "="),
    "language": ("language", "="),
    "since": ("submittedAt", ">="),
    "until": ("submittedAt", "<"),
    "bases": ("basis", "IN"),
    "statuses": ("status", "IN"),
}
_CONDITIONS = {name: f"a.{key} {test} ${name}" for name, (key, test) in _INDEXED.items()} | {
    "domain": "EXISTS { (:Source {domain: $domain})-[:PUBLISHED]->(a) }"
}
_STARTS = {
    "url": f"WITH $url AS link CALL (link) {{ {NEWEST_AT_URL} }}",
    "words": "CALL db.index.fulltext.queryNodes('article_words', $words) YIELD node AS a",
    "domain": "MATCH (:Source {domain: $domain})-[:PUBLISHED]->(a:Article)",
} | {
    name: f"MATCH (a:Article) USING INDEX a:Article({key}) WHERE {_CONDITIONS[name]}"
    for name, (key, _) in _INDEXED.items()
}
_HAS_WORDS = """all(word IN $patterns WHERE
    any(part IN [a.title, a.text] WHERE lower(part) CONTAINS word[0] AND part =~ word[1]))"""


@dataclass(frozen=True, slots=True)
class Selection:
    """Cypher that binds `a`. Only fixed fragments are joined; users' values are parameters."""

    parameters: dict[str, object]
    start: str | None
    """The parameter whose index finds the articles, if any."""
    has_many: bool = False

    @classmethod
    def of(cls, wanted: ArticleFilter) -> Self | None:
        """None if nothing can match."""
        given = {name: v for name in _CONDITIONS if (v := getattr(wanted, name)) is not None}
        given |= {name: [e.value for e in v] for name, v in given.items() if isinstance(v, tuple)}
        if wanted.link is not None:
            given["url"] = wanted.link.key, wanted.link.address
        elif wanted.words is not None:
            given["words"] = lucene.all_of(wanted.words)
            given["patterns"] = lucene.patterns_of(wanted.words)
            if given["words"] is None:
                return None
        return cls(given, next((name for name in _STARTS if name in given), None))

    async def narrowed(self, runner: Runner) -> Self:
        """Neo4j plans without knowing how rare a value is, so that is counted, up to a limit."""
        if self.start in (None, "url"):
            return self
        starts = (
            ["words"] if self.start == "words" else [n for n in _STARTS if n in self.parameters]
        )
        [row] = await runner.run(
            f"RETURN [{', '.join(map(_counted, starts))}] AS sizes",
            **self.parameters,
            many=MANY,
            most=_MANY_INDEXED,
        )
        size, start = min(zip(row["sizes"], starts, strict=True))
        has_many = size >= (_MANY_INDEXED if start in _INDEXED else MANY)
        return replace(self, start=start, has_many=has_many)

    def cypher(self, *further: str) -> str:
        start = f"{_STARTS[self.start]} WITH a" if self.start else "MATCH (a:Article)"
        return _where(start, [*self._conditions(but=self.start), *further])

    def of_each_source(self, *further: str) -> str:
        """Only the articles of the source that the variable `domain` names."""
        published = "(:Source {domain: domain})-[:PUBLISHED]->(a:Article)"
        if self.start in ("url", "words"):
            return self.cypher(f"EXISTS {{ {published} }}", *further)
        return _where(f"MATCH {published} WITH a", [*self._conditions(), *further])

    def among(self, clauses: str) -> str | None:
        """The articles of `clauses` that pass. None if only the full-text index can tell."""
        if self.start != "words":
            return _where(f"{clauses} WITH a", self._conditions())
        if self.parameters["patterns"] is None:
            return None
        return _where(f"{clauses} WITH a", [*self._conditions(), _HAS_WORDS])

    def _conditions(self, but: str | None = None) -> list[str]:
        return [c for name, c in _CONDITIONS.items() if name in self.parameters and name != but]


def _where(clauses: str, conditions: list[str]) -> str:
    return f"{clauses} WHERE {' AND '.join(conditions)}" if conditions else clauses


def _counted(start: str) -> str:
    if start == "words":
        found = "CALL db.index.fulltext.queryNodes('article_words', $words, {limit: $many})"
        return f"COUNT {{ {found} YIELD node RETURN node }}"
    if start == "domain":
        degree = "MATCH (s:Source {domain: $domain}) RETURN COUNT { (s)-[:PUBLISHED]->() }"
        return f"coalesce(head(COLLECT {{ {degree} }}), 0)"
    return f"COUNT {{ {_STARTS[start]} RETURN a LIMIT $most }}"
