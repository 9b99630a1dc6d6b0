"""Writes and reads ledger anchors on Ethereum. The `ethereum` extra is imported when used."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from enum import Enum
from importlib.util import find_spec
from typing import Any

from core.checkpoints import Anchor
from core.errors import invalid, unavailable
from core.settings import Settings

_REQUEST_SECONDS = 20
_MINING_SECONDS, _POLL_SECONDS = 300, 2


class Absence(Enum):
    CERTAIN = "The block that the anchor names does not hold it."
    UNKNOWN = "The node does not know it, as happens with old transactions."


class Notary:
    def __init__(self, settings: Settings) -> None:
        if not find_spec("web3"):
            raise unavailable(
                "Anchors need the ethereum extra, which is not installed. Run `scripts/install "
                'ethereum` or `pip install ".[ethereum]"` in Newsweave\'s folder.'
            )
        if settings.ethereum_url is None:
            raise invalid("Set NEWSWEAVE_ETHEREUM_URL to an Ethereum node's JSON-RPC address.")
        from web3 import HTTPProvider, Web3
        from web3.middleware import ExtraDataToPOAMiddleware

        provider = HTTPProvider(
            settings.ethereum_url.get_secret_value(),
            {"timeout": _REQUEST_SECONDS},
            exception_retry_configuration=None,
        )
        web3 = Web3(provider)
        # Without it, the blocks of proof-of-authority chains are refused.
        web3.middleware_onion.inject(ExtraDataToPOAMiddleware, layer=0)
        self._eth = web3.eth
        self._key = settings.ethereum_key

    def write(self, data: bytes) -> Anchor:
        """Send `data` from the account to itself. The anchor lacks a block if none came in time."""
        account = self._account()
        with _answering("To anchor, the account of NEWSWEAVE_ETHEREUM_KEY needs funds."):
            chain_id = self._eth.chain_id
            draft = {"from": account.address, "to": account.address, "value": 0, "data": data}
            draft |= {
                "gas": self._eth.estimate_gas(draft),
                # The price may rise by an eighth with each block.
                "gasPrice": self._eth.gas_price * 5 // 4,
                "nonce": self._eth.get_transaction_count(account.address, "pending"),
                "chainId": chain_id,
            }
            sent = self._eth.send_raw_transaction(account.sign_transaction(draft).raw_transaction)
        return Anchor(chain_id, sent.to_0x_hex(), self._block_of(sent))

    def read(self, anchor: Anchor) -> tuple[bytes, datetime] | Absence:
        """What a mined transaction holds, and the time of its block."""
        from web3.exceptions import BlockNotFound, TransactionNotFound

        with _answering("Try again later, or ask another node."):
            if (chain_id := self._eth.chain_id) != anchor.chain_id:
                raise invalid(
                    f"An anchor is on chain {anchor.chain_id}, but the node serves chain "
                    f"{chain_id}. Point NEWSWEAVE_ETHEREUM_URL at a node of the anchor's chain."
                )
            absence = Absence.UNKNOWN
            with suppress(BlockNotFound):
                if anchor.block is not None:
                    if found := self._in_block(anchor.block, anchor.transaction):
                        return found
                    absence = Absence.CERTAIN
            # The chain may have been reorganised, and the transaction moved to another block.
            with suppress(TransactionNotFound, BlockNotFound):
                block = self._eth.get_transaction(anchor.transaction)["blockNumber"]
                if block is not None and (found := self._in_block(block, anchor.transaction)):
                    return found
        return absence

    def _in_block(self, number: int, transaction: str) -> tuple[bytes, datetime] | None:
        block = self._eth.get_block(number, full_transactions=True)
        for each in block["transactions"]:
            if each["hash"].to_0x_hex() == transaction:
                return bytes(each["input"]), datetime.fromtimestamp(block["timestamp"], UTC)
        return None

    def _block_of(self, sent: Any) -> int | None:
        """The transaction is paid for by now, so no failure here may lose it."""
        from web3.exceptions import Web3Exception

        deadline = time.monotonic() + _MINING_SECONDS
        while time.monotonic() < deadline:
            with suppress(OSError, ValueError, Web3Exception):
                return int(self._eth.get_transaction_receipt(sent)["blockNumber"])
            time.sleep(_POLL_SECONDS)
        return None

    def _account(self) -> Any:
        try:
            return self._eth.account.from_key(self._key.get_secret_value() if self._key else "")
        except ValueError:
            raise invalid(
                "Set NEWSWEAVE_ETHEREUM_KEY to the private key of the account that pays: "
                "64 hexadecimal digits."
            ) from None


@contextmanager
def _answering(mend: str) -> Iterator[None]:
    from web3.exceptions import Web3Exception, Web3RPCError

    try:
        yield
    except Web3RPCError as error:
        raise unavailable(f"The Ethereum node refused: {error.message}. {mend}") from None
    except (OSError, ValueError, Web3Exception):
        # The error's own words would give away the address, which often holds an API key.
        raise unavailable(
            "The Ethereum node is not answering. Check NEWSWEAVE_ETHEREUM_URL."
        ) from None
