"""Cutting a long text into passages that can each be read, and embedded, alone."""

from collections.abc import Iterator
from math import ceil

import regex

_WORDS = 80
_LONGEST_SENTENCE = 800
_PARAGRAPH_END = regex.compile(r"\n[^\S\n]*\n")
# The full stop of an initial or a title, or one before a small letter, ends no sentence.
_SENTENCE_END = regex.compile(
    r"(?<=[.!?।؟][\"'”’)]? )(?<!\b(?:\p{Lu}|Mrs?|Ms|Dr|St|Prof|Gen|Sen|Gov|No|vs)\. )(?!\p{Ll})"
    r"|(?<=[。！？])(?![」”])"
)
# In scripts without spaces two characters count as a word, and elsewhere at most twelve.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}"
_WORD = regex.compile(rf"[{_UNSPACED}]{{1,2}}|[^\s{_UNSPACED}]{{1,12}}")


def passages(text: str) -> Iterator[str]:
    """Cut into passages of whole sentences, about 80 words each, that never span paragraphs."""
    for paragraph in _PARAGRAPH_END.split(text):
        yield from _grouped(list(_sentences(" ".join(paragraph.split()))))


def _sentences(paragraph: str) -> Iterator[str]:
    for sentence in _SENTENCE_END.split(paragraph):
        if len(sentence) > _LONGEST_SENTENCE:
            yield from _cut(sentence)
        elif sentence:
            yield sentence


def _cut(endless: str) -> Iterator[str]:
    start, width = 0, _LONGEST_SENTENCE // 2
    while start < len(endless):
        end = endless.rfind(" ", start, start + width) + 1 or start + width
        yield endless[start:end]
        start = end


def _grouped(sentences: list[str]) -> Iterator[str]:
    """Passages are of about equal length, so that the last is not a scrap."""
    sizes = [len(_WORD.findall(sentence)) for sentence in sentences]
    share = sum(sizes) / max(1, ceil(sum(sizes) / _WORDS - 0.25))
    groups: dict[int, list[str]] = {}
    before = 0
    for sentence, size in zip(sentences, sizes, strict=True):
        groups.setdefault(int((before + size / 2) / (share or 1)), []).append(sentence)
        before += size
    return ("".join(group).strip() for group in groups.values())
