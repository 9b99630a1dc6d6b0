"""Building full-text queries from users' words, so that nothing they type acts as syntax."""

import re
from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import takewhile
from string import punctuation
from typing import TypeVar

from Stemmer import Stemmer

from core.text import visible

T = TypeVar("T")

MAX_TERMS = 32
_MAX_TERM = 100
# Lucene refuses more than 1,024 clauses, counting a term once for each field that it is sought in.
_MAX_CLAUSES = 900
_MOST_FORMS = _MAX_CLAUSES // MAX_TERMS // 3
_TERMS_A_STATEMENT = 4_000
# By Unicode's rules for words, which the index follows, "don't" and "a.m" are one word each.
_LETTER = r"[\p{L}&&[^\p{IsHan}\p{IsHiragana}\p{IsKatakana}\p{IsThai}]]"
_WORD_BEGINS = rf"(?<!{_LETTER}|[\p{{M}}\d_]|{_LETTER}[.:'‘’·])"
_WORD_ENDS = rf"(?!{_LETTER}|[\p{{M}}\d_]|[.:'‘’·]{_LETTER})"


def all_of(text: str, index_stems: bool = False) -> str | None:
    """A query for texts that have each of the first words in some form. None without words."""
    forms = ([term] if index_stems else _forms(term) for term in _terms(text))
    return " AND ".join(f"({any_of(each)})" for each in forms) or None


def patterns_of(text: str) -> list[tuple[str, str]] | None:
    """`all_of` without the index: for each word, how its forms begin and a Java pattern for them.

    None unless all are plain words, since only for those is it known how the index cuts a text.
    """
    forms = [[form.lower() for form in _forms(term)] for term in _terms(text)]
    if not all(form.isascii() and form.isalpha() for each in forms for form in each):
        return None
    return [
        (_common_start(each), f"(?isU).*?{_WORD_BEGINS}(?:{'|'.join(each)}){_WORD_ENDS}.*")
        for each in forms
    ]


def any_of(terms: Iterable[str], field: str | None = None) -> str | None:
    """A query for texts that have any of the terms, or None if there are none."""
    distinct = list(dict.fromkeys(term[:_MAX_TERM] for term in terms))[:_MAX_CLAUSES]
    query = " ".join(map(_quoted, distinct))
    return (f"{field}:({query})" if field else query) if query else None


def in_statements(searches: Iterable[T], terms: Callable[[T], Sized]) -> Iterator[list[T]]:
    """Split searches into groups with few enough terms to fit in one statement's time limit."""
    part: list[T] = []
    size = 0
    for search in searches:
        if part and size + len(terms(search)) > _TERMS_A_STATEMENT:
            yield part
            part, size = [], 0
        part.append(search)
        size += len(terms(search))
    if part:
        yield part


def _common_start(forms: list[str]) -> str:
    return "".join(
        a for a, *_ in takewhile(lambda at: len(set(at)) == 1, zip(*forms, strict=False))
    )


def _terms(text: str) -> list[str]:
    words = (word for word in visible(text).split() if any(map(str.isalnum, word)))
    return list(dict.fromkeys(word[:_MAX_TERM] for word in words))[:MAX_TERMS]


def _forms(term: str) -> list[str]:
    """The word with its regular English endings. Asking for those spares an index of stems."""
    word, stem_of = term.lower().strip(punctuation), Stemmer("english").stemWord
    if not (word.isascii() and word.isalpha() and len(word) > 2):
        return [term]
    stem = stem_of(word)
    cut = re.sub("(e|y|i?es|s|i?ed|ing)$", "", word)
    forms = {base + ending for base in (stem, cut) for ending in ("", "e", "s", "es", "ed", "ing")}
    forms |= {cut + ending for ending in ("y", "ies", "ied", "ying")}
    forms |= {stem + stem[-1] + ending for ending in ("ed", "ing")}
    kin = sorted(
        (each for each in forms - {word} if stem_of(each) == stem), key=lambda e: (len(e), e)
    )
    return [word, *kin][:_MOST_FORMS]


def _quoted(term: str) -> str:
    # Inside quotes only \ and " are special, and the index drops both from words anyway.
    return '"' + term.replace("\\", " ").replace('"', " ") + '"'
