"""Detects a file's encoding and decodes it. If the encoding is unclear, it refuses to guess."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from core.errors import Refusal, invalid
from ingest.text.code_pages import likely_code_pages, reads_as_western
from ingest.text.error_values import quoted

UNDECODED = "\ufdd0"
"""Stands for bytes that could not be decoded. Unicode sets it aside for a program's own use."""
MARK_ERRORS = "newsweave-mark"
codecs.register_error(MARK_ERRORS, lambda error: (UNDECODED, getattr(error, "end", 0)))

_HEAD = 8_192
_SAMPLE = 65_536
_NOT_FOR_FILES = ("unicode-escape", "raw-unicode-escape", "punycode", "idna")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "an RTF document",
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
    b"\x1f\x8b": "gzipped",
    b"\xfd7zXZ": "an xz archive",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"PAR1\x15": "a Parquet file",
    b"SQLite format 3\x00": "an SQLite database",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_PLAIN = re.compile(r"[\t\n\r -~]")
_PASSAGE = re.compile(rb"[\x80-\xff][^\n]{0,200}")
_WESTERN_UTF8 = re.compile(rb"\xc3[\xa0-\xbf]|\xe2\x80[\x90-\xa6]")


def decode_text(data: bytes, encoding: str | None = None) -> str:
    """A file's text, without its byte-order mark and with "\\n" for every line end."""
    name = detect_encoding([data], encoding)
    text = unix_lines(data.decode(name, MARK_ERRORS)).lstrip("\ufeff").removesuffix("\x1a")
    if UNDECODED in text:
        line = text.count("\n", 0, text.index(UNDECODED)) + 1
        raise invalid(f"Line {line} has {undecodable(name)}", "encoding")
    return text


def detect_encoding(chunks: Iterable[bytes], declared: str | None = None) -> str:
    """The codec for a stream. A byte-order mark beats what was declared, and that beats a guess."""
    rest = iter(chunks)
    first = next(rest, b"")
    head = first[:_HEAD]
    named = _known_codec(declared) if declared else None
    name = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if named in ("utf-16", "utf-32"):
        named = _wide_encoding(head) or f"{named}-le"
    name = name or named or _wide_encoding(head)
    _refuse_binary(head, name or "latin-1")
    return name or _narrow_encoding(chain([first], rest))


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def undecodable(encoding: str) -> str:
    return f"bytes that are not {encoding}. Retype them, or name the encoding with --encoding."


def _known_codec(name: str) -> str:
    with suppress(LookupError, ValueError):
        b"text".decode(name, MARK_ERRORS)
        if (known := codecs.lookup(name).name) not in _NOT_FOR_FILES:
            return known
    raise invalid(
        f"--encoding {quoted(name)} is not an encoding of text. Try utf-8, cp1252 or cp1251.",
        "encoding",
    )


def _refuse_binary(head: bytes, encoding: str) -> None:
    kind = next((kind for mark, kind in _SIGNATURES.items() if head.startswith(mark)), None)
    text = head.decode(encoding, "replace")
    if kind or len(_CONTROL.findall(text)) > 2 + len(text) // 20:
        raise invalid(
            f"The file is {kind or 'binary'}, not text. Unpack it, or save it as UTF-8 text."
        )


def _wide_encoding(head: bytes) -> str | None:
    """Detect UTF-16 or UTF-32 without a byte-order mark, from NULs in spaces and punctuation."""
    if head.count(0) < 2:
        return None
    # A stray NUL or two in good UTF-8 is not padding.
    narrow = head[:-3].replace(b"\0", b"").decode("utf-8", "replace")
    needed = 0.02 if "\ufffd" in narrow or _CONTROL.search(narrow) else 0.4
    shares = {
        name: len(_PLAIN.findall(text)) / len(text)
        for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
        if (text := head.decode(name, "replace")).count("\ufffd") <= 1
    }
    return max(
        (name for name in shares if shares[name] >= needed), key=shares.__getitem__, default=None
    )


def _narrow_encoding(chunks: Iterator[bytes]) -> str:
    """All of the stream is read, because its only accent may be on its last line."""
    decoder = codecs.getincrementaldecoder("utf-8")(MARK_ERRORS)
    not_ascii = broken = 0
    sample = b""
    for chunk in chain(filter(None, chunks), [b""]):
        text = decoder.decode(chunk, final=not chunk)
        not_ascii += len(text) - len(text.encode("ascii", "ignore"))
        broken += text.count(UNDECODED)
        if len(sample) < _SAMPLE:
            sample += _passages(chunk)
    if broken * 2 <= not_ascii:
        return "utf-8"
    if not reads_as_western(sample):
        raise _unknown_code_page(sample)
    # If the file mixes both, choose UTF-8: bad bytes are then reported instead of garbled.
    return "utf-8" if _WESTERN_UTF8.search(sample) else "cp1252"


def _passages(chunk: bytes) -> bytes:
    """The stretches that are not ASCII, each from the start of its first word."""
    passages = bytearray()
    for found in _PASSAGE.finditer(chunk):
        before = chunk[max(found.start() - 20, 0) : found.start()].split(b" ")[-1]
        passages += before + found[0] + b"\n"
        if len(passages) >= _SAMPLE:
            break
    return bytes(passages)


def _unknown_code_page(sample: bytes) -> Refusal:
    guesses = likely_code_pages(sample)
    hint = f" (it could be {' or '.join(guesses)})" if guesses else ", such as --encoding cp1251"
    return invalid(
        "The file is not UTF-8, and its code page cannot be told for certain. "
        f"Save it as UTF-8, or name the code page with --encoding{hint}.",
        "encoding",
    )
