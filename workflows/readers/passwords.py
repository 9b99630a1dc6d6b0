"""Password rules and Argon2 hashes."""

import secrets
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from core.errors import invalid

SHORTEST = 8
LONGEST = 1024

_hasher = PasswordHasher()


def hashed(password: str, field: str = "password") -> str:
    if not SHORTEST <= len(password) <= LONGEST:
        raise invalid(f"A password must have {SHORTEST} to {LONGEST:,} characters.", field)
    return _hasher.hash(_typed_anywhere(password))


def matches(password: str, password_hash: str | None) -> bool:
    """Without a hash it does the same work, so the time taken does not tell who has an account."""
    decoy = _decoy()
    try:
        return _hasher.verify(password_hash or decoy, _typed_anywhere(password[: LONGEST + 1]))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _hasher.hash(secrets.token_bytes())


def _typed_anywhere(password: str) -> bytes:
    # Keyboards differ in whether an accent is part of its letter.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
