"""Reading the text in a screenshot or a photo. Needs the `images` extra."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import pairwise
from statistics import median

import numpy as np
import regex
from PIL import Image, ImageOps

from core.errors import unavailable
from ml.matching.spelling import UNSPACED

# Letters stay legible at this width, and the time grows with the area.
_WIDEST, _MOST_PIXELS = 1_280, 3_000_000
_LEGIBLE, _UPRIGHT, _CLEAR = 0.6, 0.9, 0.95
_FEWEST_LETTERS = 4
_TIME = r"\d\d?[:.]\d\d(?:\h?[ap]m)?"
_STATUS = regex.compile(rf"{_TIME}|\d\d?\d?\h?%|\b(?:[345]G|LTE)\b", regex.IGNORECASE)
_STATUS_WORDS = 8
_SENT_AT = regex.compile(rf"(?:edited\h)?{_TIME}[\h✓√✔/vV]{{0,4}}", regex.IGNORECASE)
_APP_WORDS = regex.compile(
    r"\W*(?:online|today|yesterday|(?:type\ha\h|text\h|i)?message|last\hseen.*|delivered)\W*",
    regex.IGNORECASE,
)
_RUNS_ON = regex.compile(rf"(?:{UNSPACED}|[，。]|(?:://|www\.)\S*[/=&?_-]|://|\w-)\Z")


@dataclass(frozen=True, slots=True)
class Read:
    text: str
    is_clear: bool
    """Whether the engine was sure of everything that it took for writing."""


@dataclass(frozen=True, slots=True)
class _Piece:
    text: str
    confidence: float
    left: float
    width: float
    middle: float
    height: float


def require_extra() -> None:
    if not find_spec("rapidocr"):
        raise unavailable(
            "Reading pictures needs the images extra, which is not installed. Run "
            '`scripts/start --images`, or `pip install ".[images]"` in Newsweave\'s folder.'
        )


class Screenshots:
    """Use it from one thread at a time. Its models come with the extra."""

    def __init__(self) -> None:
        from rapidocr import RapidOCR

        self._engine = RapidOCR(
            params={
                "Global.log_level": "critical",
                "Global.text_score": 0.0,
                "Global.use_cls": False,
                "Global.max_side_len": 8_000,
                "Det.limit_side_len": 160,
                "EngineConfig.onnxruntime.intra_op_num_threads": 2,
                "EngineConfig.onnxruntime.inter_op_num_threads": 1,
            }
        )

    def read(self, picture: Image.Image) -> Read | None:
        """None if it has no text."""
        picture = _dark_on_light(_shrunk(picture))
        pieces = self._pieces(picture)
        if sum(len(each.text) * (1 if each.height > each.width else -1) for each in pieces) > 0:
            picture = picture.rotate(90, expand=True)
            pieces = self._pieces(picture)
        if pieces and _confidence(pieces) < _UPRIGHT:
            pieces = max(pieces, self._pieces(picture.rotate(180)), key=_confidence)
        rows = _without_the_app(_rows([each for each in pieces if each.confidence >= _LEGIBLE]))
        text = _joined(rows)
        if sum(map(str.isalpha, text)) < _FEWEST_LETTERS:
            return None
        kept = [each for row in rows for each in row]
        # An icon is about as wide as it is high. Anything wider that was dropped may be words.
        lost = [e for e in pieces if e.confidence < _LEGIBLE and e.width > 2 * e.height]
        return Read(text, not lost and min(each.confidence for each in kept) >= _CLEAR)

    def _pieces(self, picture: Image.Image) -> list[_Piece]:
        found = self._engine(np.asarray(picture.convert("RGB")))
        if not getattr(found, "txts", None):
            return []
        boxes = np.asarray(found.boxes, dtype=float)
        along, down = boxes[:, 1] - boxes[:, 0], boxes[:, 3] - boxes[:, 0]
        widths, heights = np.hypot(*along.T), np.hypot(*down.T)
        # A photo is askew, so places are measured along its longest line.
        across = along[widths.argmax()] / widths.max()
        lefts, middles = boxes[:, 0] @ across, boxes.mean(axis=1) @ [-across[1], across[0]]
        columns = (found.txts, found.scores, lefts, widths, middles, heights)
        return [_Piece(text.strip(), *rest) for text, *rest in zip(*columns, strict=True)]


def _shrunk(picture: Image.Image) -> Image.Image:
    width, height = picture.size
    scale = min(1.0, _WIDEST / min(width, height), (_MOST_PIXELS / (width * height)) ** 0.5)
    scale = min(scale, 6_000 / max(width, height))
    return picture.resize((max(1, round(width * scale)), max(1, round(height * scale))))


def _dark_on_light(picture: Image.Image) -> Image.Image:
    """With a margin, since the engine misses letters that touch the edge."""
    background = int(np.median(np.asarray(picture)))
    framed = ImageOps.expand(picture, 16, background)
    return ImageOps.invert(framed) if background < 128 else framed


def _confidence(pieces: Sequence[_Piece]) -> float:
    return sum(each.confidence * each.width for each in pieces) / sum(
        [1.0, *(each.width for each in pieces)]
    )


def _rows(pieces: Sequence[_Piece]) -> list[list[_Piece]]:
    rows: list[list[_Piece]] = []
    for piece in sorted(pieces, key=lambda each: each.middle):
        if rows and piece.middle - rows[-1][0].middle < 0.5 * rows[-1][0].height:
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return [sorted(row, key=lambda each: each.left) for row in rows]


def _without_the_app(rows: list[list[_Piece]]) -> list[list[_Piece]]:
    """Without a phone's status bar, and the times and labels that a chat app adds."""
    if len(rows) > 1 and _is_status_bar(rows[0]):
        rows = rows[1:]
    for row in rows:
        if _SENT_AT.fullmatch(row[-1].text) and (len(row) == 1 or _stands_apart(*row[-2:])):
            row.pop()
    return [row for row in rows if row and not _APP_WORDS.fullmatch(_line(row))]


def _is_status_bar(row: Sequence[_Piece]) -> bool:
    line = _line(row)
    is_spread = any(map(_stands_apart, row, row[1:]))
    return is_spread and bool(_STATUS.search(line)) and len(line.split()) <= _STATUS_WORDS


def _stands_apart(one: _Piece, following: _Piece) -> bool:
    return following.left - one.left - one.width > one.height or following.height < 0.8 * one.height


def _joined(rows: Sequence[Sequence[_Piece]]) -> str:
    """A line that only ran out of room goes on in the next."""
    if not rows:
        return ""
    height = median(row[0].height for row in rows)
    widest = max(row[-1].left + row[-1].width - row[0].left for row in rows)
    text = _line(rows[0])
    for above, row in pairwise(rows):
        line, width = _line(row), above[-1].left + above[-1].width - above[0].left
        first_word = row[0].width * (len(line.split(" ")[0]) + 2) / (len(row[0].text) + 1)
        is_near = row[0].middle - above[0].middle < 1.8 * height
        if is_near and (width + first_word > 0.9 * widest or line[:1].islower()):
            text += ("" if _RUNS_ON.search(text[-200:]) else " ") + line
        else:
            text += f"\n{line}"
    return text


def _line(row: Sequence[_Piece]) -> str:
    return " ".join(each.text for each in row)
