"""Checkpoints: signed statements of the ledger's state. See docs/integrations.md."""

import hashlib
from dataclasses import dataclass, replace
from datetime import datetime

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

FORMAT = "newsweave-checkpoint/1"


@dataclass(frozen=True, slots=True)
class Anchor:
    """The Ethereum transaction that holds a checkpoint's fingerprint."""

    chain_id: int
    transaction: str
    block: int | None = None
    """Nodes drop old transactions from their index, but keep the blocks. 0.1.0 wrote none."""


@dataclass(frozen=True, slots=True)
class Checkpoint:
    number: int
    hash: str
    at: str
    public_key: str
    signature: str = ""
    anchor: Anchor | None = None

    @property
    def message(self) -> bytes:
        return f"{FORMAT}\n{self.number}\n{self.hash}\n{self.at}\n{self.public_key}\n".encode()

    @property
    def fingerprint(self) -> bytes:
        return hashlib.sha256(self.message).digest()

    @property
    def is_authentic(self) -> bool:
        """Whether the checkpoint was signed by the public key that it names."""
        try:
            key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(self.public_key))
            key.verify(bytes.fromhex(self.signature), self.message)
        except (InvalidSignature, ValueError):
            return False
        return True


def signed(secret: str, number: int, last_hash: str, at: datetime) -> Checkpoint:
    key = Ed25519PrivateKey.from_private_bytes(hashlib.sha256(secret.encode()).digest())
    public_key = key.public_key().public_bytes_raw().hex()
    draft = Checkpoint(number, last_hash, at.isoformat(timespec="seconds"), public_key)
    return replace(draft, signature=key.sign(draft.message).hex())
