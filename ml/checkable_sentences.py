"""Which sentences of an English text assert something that could be checked."""

from collections.abc import Iterator

import regex

from core.text import normalised

_FEWEST_WORDS = 4
_MOST_WORDS = 60

# A line that starts in lower case goes on with the sentence before it.
_BREAK = regex.compile(r"""[.!?…]["'”’)]{0,2}(?=\s(?!\p{Ll}))|\?(?=\s)|\n(?!\p{Ll})""")
_ABBREVIATION = regex.compile(
    r"(?<=\b(?:\p{Lu}|Mrs?|Ms|Dr|Prof|St|Mt|Gov|Sen|Rep|Gen|Lt|Col|Jr|Sr|vs"
    r"|Jan|Feb|Aug|Sept?|Oct|Nov|Dec))\."
)
_WORD = regex.compile(r"\w+")
_QUESTION = regex.compile(r"""\?[!"'”’)]{0,4}$""")
_OPINION = regex.compile(
    r"\b(?:(?:i|we) (?:\w{1,12} )?(?:think|believe|feel|hope|guess|wish|love|hate|suspect|doubt)"
    r"|in (?:my|our) (?:opinion|view)|should|ought to|maybe|perhaps"
    r"|(?:is|are|was|were|what) (?:an? |so |just |simply |absolutely ){0,2}"
    r"(?:disgrace(?:ful)?|disgusting|shame(?:ful)?|awful|terrible|wonderful|amazing|outrageous))\b"
)
_APPEAL = regex.compile(
    r"^\W{0,9}(?:please|click|subscribe|wake up|thanks? (?:you|for)|sign up|let['’]s"
    r"|(?:share|forward|send|pass|spread|read|watch|follow|tell|like) "
    r"(?:this|it|us|me|and|with|more|now|your|every\w{0,4}|the word))\b"
)
_NUMBER = regex.compile(r"\b\d")
_NAME = regex.compile(r"(?<=\w,? )\p{Lu}\p{Ll}")
_LEANS_ON_CONTEXT = regex.compile(r"(?:he|she|it|they|this|that|these|those|i|we|you)\b")


def checkable_sentences(text: str, most: int = 8) -> list[tuple[int, int]]:
    """Return spans of `text`, most checkable first, with ties in text order and no repeats."""
    spans: dict[str, tuple[int, int]] = {}
    for start, end in _sentences(text):
        sentence = normalised(text[start:end])
        if _asserts(sentence):
            spans.setdefault(sentence, (start, end))
    return sorted(spans.values(), key=lambda span: -_checkability(text[slice(*span)]))[:most]


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    breaks = (each for each in _BREAK.finditer(text) if not _ABBREVIATION.match(text, each.start()))
    start = 0
    for end in (*(each.end() for each in breaks), len(text)):
        piece = text[start:end]
        yield end - len(piece.lstrip()), start + len(piece.rstrip())
        start = end


def _asserts(sentence: str) -> bool:
    if not _FEWEST_WORDS <= len(_WORD.findall(sentence)) <= _MOST_WORDS:
        return False
    return not any(pattern.search(sentence) for pattern in (_QUESTION, _OPINION, _APPEAL))


def _checkability(sentence: str) -> int:
    """Score a sentence. Names and numbers can be checked, while a pronoun hides who is meant."""
    particulars = min(len(_NUMBER.findall(sentence)), 2) + min(len(_NAME.findall(sentence)), 2)
    return particulars - 2 * bool(_LEANS_ON_CONTEXT.match(sentence.casefold()))
