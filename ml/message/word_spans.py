"""Maps the words that the models read back to their positions in the original text."""

import unicodedata
from dataclasses import dataclass

import regex

from core.explanations import Part, Span
from core.text import visible
from ml.giveaways import DOTTED_INITIALS, blanked
from ml.text import BODY_CHARACTERS, TITLE_CHARACTERS, WORD

# To pair the halves of a flag, \X counts back over all the flags before it, in quadratic time.
_LETTER_OR_GAP = regex.compile(r"\s+|\p{RI}{2}(?=\p{RI})|\X")


@dataclass(frozen=True, slots=True)
class Placed:
    word: str
    """In its own case, but in the Unicode form that the models read."""
    span: Span


def placed_words(title: str | None, text: str) -> list[Placed]:
    return _placed(Part.TITLE, title or "", TITLE_CHARACTERS) + _placed(
        Part.TEXT, text, BODY_CHARACTERS
    )


def _placed(part: Part, original: str, characters: int) -> list[Placed]:
    text, origins = _traced_opening(original, characters)
    text = blanked(text)
    initials = {found.start(): found for found in DOTTED_INITIALS.finditer(text)}
    placed, reached = [], 0
    for found in WORD.finditer(text):
        if found.start() >= reached:
            whole = initials.get(found.start(), found)
            reached = whole.end()
            span = Span(part, origins[whole.start()][0], origins[reached - 1][1])
            placed.append(Placed(regex.sub("[. ]", "", whole[0]), span))
    return placed


def _traced_opening(original: str, characters: int) -> tuple[str, list[tuple[int, int]]]:
    """Like `ml.text.opening`, but also gives each character's span in the original text."""
    read: list[str] = []
    origins: list[tuple[int, int]] = []
    for found in _LETTER_OR_GAP.finditer(original):
        piece = found[0]
        if not (piece.isascii() and piece.isalnum()):
            piece = unicodedata.normalize("NFKC", visible(piece))
        for character in piece:
            if not character.isspace() or (read and read[-1] != " "):
                read.append(" " if character.isspace() else character)
                origins.append(found.span())
        if len(read) >= characters:
            break
    return "".join(read[:characters]), origins
