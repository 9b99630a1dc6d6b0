"""What a caller of the API can send: texts, links, cursors and queries."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from api.endpoint import MAX_BODY
from api.executable_schema import schema
from api.operation_checks import _checked
from api.query_limits import MAX_ALIASES, MAX_DEPTH, MAX_SELECTIONS, MAX_TOKENS
from benchmarks.hostile.shapes import TEXTS, Limit, prose, repeated
from core import text
from core.errors import Refusal
from core.evidence import MAX_CLAIM
from core.paging import decode_cursor
from core.progress import silent
from core.settings import Settings
from core.text import MAX_COMMENT, MAX_TEXT, MAX_TITLE, MAX_URL
from ingest.evidence.fact_check_ratings import understand
from ingest.text.dates import parse_date
from ingest.urls import parse_link
from ml.analyser import Analyser
from ml.checkable_sentences import checkable_sentences
from ml.embedding import EnglishEmbedder
from ml.matching.compare import Candidate, Matcher
from ml.matching.keys import passage_terms, shingles
from ml.spam import SpamFilter

_LINKS = {
    "path": repeated("a/", "herald.example/"),
    "dot segments": repeated("../", "herald.example/"),
    "parameters": repeated("a=1&", "herald.example/?"),
    "labels": repeated("ü.", "", "example"),
    "archives": repeated("archive.org/web/", "", "herald.example"),
}


def text_limits(home: Path) -> list[Limit]:
    settings = Settings(_env_file=None, home=home)
    analyser, spam, story = Analyser(settings), SpamFilter(settings), prose(2_000)
    analyser.explain(None, story)
    matcher = Matcher(EnglishEmbedder(settings, silent))

    def compare(article: str, claim: str) -> object:
        return matcher.compare(None, article, [Candidate(None, claim, 0.9)])

    steps: dict[str, tuple[int, Callable[[str], object]]] = {
        "text: fingerprint, words": (MAX_TEXT, lambda it: (text.fingerprint(it), text.words(it))),
        "text: analyse": (MAX_TEXT, partial(analyser.analyse, None)),
        "text: explain": (MAX_TEXT, partial(analyser.explain, None)),
        "text: explain after prose": (MAX_TEXT, lambda it: analyser.explain(None, story + it)),
        "text: shingles, passages": (MAX_TEXT, lambda it: (shingles(it), passage_terms(None, it))),
        "text: checkable sentences": (MAX_TEXT, checkable_sentences),
        "text: compare with a near copy": (MAX_TEXT, lambda it: compare(it, _edited(it))),
        "text: compare with its opening": (MAX_TEXT, lambda it: compare(it, it[:300])),
        "claim: compare": (MAX_CLAIM, lambda it: compare(story + it, it)),
        "title: explain": (MAX_TITLE, lambda it: analyser.explain(it, story)),
        "comment: spam": (MAX_COMMENT, spam.probability),
        "rating: understand": (MAX_COMMENT, understand),
    }
    return [
        *(
            Limit(name, size, partial(_once_accepted, step, size), TEXTS)
            for name, (size, step) in steps.items()
        ),
        Limit("url", MAX_URL, parse_link, _LINKS),
        Limit("date", 100, parse_date, {"numbers": repeated("1 "), "months": repeated("May ")}),
        Limit("cursor", MAX_BODY, partial(decode_cursor, "a"), {"nested": repeated("W1tb")}),
        *_query_limits(),
    ]


def _once_accepted(step: Callable[[str], object], limit: int, given: str) -> object:
    return step(text.accepted(given, "text", limit) or "")


def _edited(original: str) -> str:
    return " other ".join(original[at : at + 500] for at in range(0, len(original), 500))


def _query_limits() -> list[Limit]:
    body = {
        "one string": repeated("a", '{article(id:"', '"){id}}'),
        "escapes": repeated("\\n", '{article(id:"', '"){id}}'),
        "block string": repeated(" a\n", '{article(id:"""', '"""){id}}'),
        "one name": repeated("a", "{", "}"),
        "one comment": repeated("a", "#", "\n{__typename}"),
        "commas": repeated(",", "{", "__typename}"),
        "errors after blank lines": repeated("\n", "{", "x " * 100 + "}"),
    }
    tokens = {
        "a list": lambda n: "{sourcesByDomain(domains:[" + '"a" ' * (n - 12) + "]){id}}",
        "variables": lambda n: "query(" + "$a:ID " * (n // 4 - 2) + "){__typename}",
        "directives": lambda n: "{__typename" + "@a" * (n // 2 - 2) + "}",
        "nested lists": lambda n: "{article(id:" + "[" * (n // 2 - 5) + "]" * (n // 2 - 5) + ")}",
    }
    fields = {
        "one field repeated": lambda n: "{" + "__typename " * n + "}",
        "with arguments": lambda n: "{" + 'article(id:"a"){id} ' * (n // 2) + "}",
        "unknown": lambda n: "{" + "articel " * n + "}",
        "fragments": lambda n: (
            "{"
            + "".join(f"...f{at} " for at in range(n // 2))
            + "}"
            + "".join(f"fragment f{at} on Query{{__typename}}" for at in range(n // 2))
        ),
    }
    aliases = {"aliases": lambda n: "{" + "".join(f"a{at}:__typename " for at in range(n)) + "}"}
    depth = {"nested": lambda n: "{a" * n + "}" * n}
    return [
        Limit("query: body", MAX_BODY, _guarded, body, refuses=False),
        Limit("query: tokens", MAX_TOKENS, _guarded, tokens),
        Limit("query: fields", MAX_SELECTIONS, _guarded, fields),
        Limit("query: aliases", MAX_ALIASES, _guarded, aliases),
        Limit("query: depth", MAX_DEPTH, _guarded, depth),
    ]


def _guarded(query: str) -> None:
    for error in _checked(schema._schema, query)[1]:
        if isinstance(error.original_error, Refusal):
            raise error.original_error
