"""The backup file format: a line that names it, a header line, and frames of JSON lines.

A frame is its length and its bytes, sealed by encryption or a checksum. Each seal covers the header
and the frame's number, and an empty frame ends the file, so that nothing can be changed, moved,
dropped or added unnoticed.
"""

import hashlib
import io
import json
import os
import re
import zlib
from collections.abc import Iterator
from dataclasses import fields
from itertools import count
from typing import IO
from unicodedata import normalize

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from core.backups import Entry
from core.errors import Refusal, invalid
from workflows.operations.backup_entries import entry_of

FORMAT = 1
_FIRST_LINE = re.compile(rb"Newsweave backup, format (\d{1,9})\n")
_SECOND_LINE = re.compile(rb"(plain|encrypted) ([0-9a-f]{32})\n")
_FRAME_BYTES = 1 << 19
_LARGEST_FRAME = 1 << 29


class _Checksums:
    """Replaces the cipher in an unencrypted backup. It detects damage, but not forgery."""

    def encrypt(self, nonce: bytes, data: bytes, header: bytes) -> bytes:
        return data + hashlib.sha256(header + nonce + data).digest()

    def decrypt(self, nonce: bytes, sealed: bytes, header: bytes) -> bytes:
        if self.encrypt(nonce, sealed[:-32], header) != sealed:
            raise InvalidTag
        return sealed[:-32]


class BackupWriter:
    def __init__(self, target: IO[bytes], passphrase: str | None) -> None:
        salt = os.urandom(16)
        how = "plain" if passphrase is None else "encrypted"
        self._header = f"Newsweave backup, format {FORMAT}\n{how} {salt.hex()}\n".encode()
        self._seal = _seal(passphrase, salt)
        self._target = target
        self._numbers = count()
        self._lines = bytearray()
        target.write(self._header)

    def add(self, entry: Entry) -> None:
        values = [type(entry).__name__, *(getattr(entry, each.name) for each in fields(entry))]
        self._lines += json.dumps(values, ensure_ascii=False).encode() + b"\n"
        if len(self._lines) >= _FRAME_BYTES:
            self._flush()

    def finish(self) -> None:
        self._flush()
        self._frame(b"")

    def _flush(self) -> None:
        if len(self._lines) >= _LARGEST_FRAME:
            raise invalid(
                f"A node or a file of the home takes more than {_LARGEST_FRAME >> 20} MB in a "
                "backup, and could not be restored. Remove it."
            )
        # The quickest level, since writers are waiting.
        self._frame(zlib.compress(self._lines, 1))
        self._lines.clear()

    def _frame(self, data: bytes) -> None:
        sealed = self._seal.encrypt(next(self._numbers).to_bytes(12), data, self._header)
        try:
            self._target.write(len(sealed).to_bytes(4) + sealed)
            self._target.flush()
        except OSError as error:
            raise invalid(
                f"Cannot write the backup: {error.strerror}. Choose another place."
            ) from None


class BackupReader:
    """Reads the header at once. Set the passphrase with `unlock` if the file `is_encrypted`."""

    def __init__(self, source: IO[bytes]) -> None:
        if not (first := _FIRST_LINE.fullmatch(source.readline(64))):
            raise invalid(
                "This file is not a Newsweave backup. Give one that `newsweave export FILE` wrote."
            )
        if int(first[1]) > FORMAT:
            raise invalid(
                f"This backup has format {int(first[1])}, from a newer release of Newsweave. "
                "Upgrade Newsweave to restore it."
            )
        if not (second := _SECOND_LINE.fullmatch(source.readline(64))):
            raise damaged()
        self.is_encrypted = second[1] == b"encrypted"
        self._source = source
        self._header = first[0] + second[0]
        self._salt = bytes.fromhex(second[2].decode())
        self._seal = _seal(None, self._salt)

    def unlock(self, passphrase: str) -> None:
        # Otherwise a forged plain file could stand in for one that only its owner can make.
        if not self.is_encrypted:
            raise invalid(
                "This backup is not encrypted. If you expected that, restore it with no passphrase."
            )
        self._seal = _seal(passphrase, self._salt)

    def batches(self) -> Iterator[list[Entry]]:
        """Read the entries from the start. The file is known to be whole only once this ends."""
        self._source.seek(len(self._header))
        numbers = count()
        while data := self._frame(next(numbers)):
            yield _entries(data)
        if self._source.read(1):
            raise damaged()

    def _frame(self, number: int) -> bytes:
        size = int.from_bytes(self._source.read(4))
        if not 0 < size <= _LARGEST_FRAME or len(sealed := self._source.read(size)) < size:
            raise damaged()
        try:
            return self._seal.decrypt(number.to_bytes(12), sealed, self._header)
        except InvalidTag:
            if self.is_encrypted and number == 0:
                raise invalid(
                    "The passphrase is wrong, or the backup has been altered. Check the passphrase."
                ) from None
            raise damaged() from None


def damaged() -> Refusal:
    return invalid("This backup is cut off or has been altered. Use another copy of it.")


def _entries(data: bytes) -> list[Entry]:
    unpacker = zlib.decompressobj()
    try:
        lines = unpacker.decompress(data, _LARGEST_FRAME)
        if not unpacker.eof:
            raise damaged()
        return [entry_of(line) for line in io.BytesIO(lines)]
    except (zlib.error, ValueError, RecursionError):
        raise damaged() from None


def _seal(passphrase: str | None, salt: bytes) -> AESGCM | _Checksums:
    """The salt makes a new key for each file, so frames' numbers can be the nonces."""
    if passphrase is None:
        return _Checksums()
    secret = normalize("NFC", passphrase).encode(errors="surrogateescape")
    return AESGCM(Scrypt(salt, length=32, n=2**17, r=8, p=1).derive(secret))
