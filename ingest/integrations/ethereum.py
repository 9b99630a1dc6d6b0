"""Writes and reads ledger anchors on Ethereum. The `ethereum` extra is imported when used."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.util import find_spec
from typing import Any

from core.checkpoints import Anchor
from core.errors import invalid, unavailable
from core.settings import Settings

_REQUEST_SECONDS = 20
_MINING_SECONDS = 300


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
        """Send `data` from the account to itself, and wait until it is in a block."""
        from web3.exceptions import TimeExhausted

        account = self._account()
        with _answering():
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
            try:
                self._eth.wait_for_transaction_receipt(sent, _MINING_SECONDS, poll_latency=2)
            except TimeExhausted:
                raise unavailable(
                    f"Transaction {sent.to_0x_hex()} is in no block after {_MINING_SECONDS} "
                    "seconds, so no anchor was kept. Anchor again once it is mined or dropped."
                ) from None
        return Anchor(chain_id, sent.to_0x_hex())

    def read(self, anchor: Anchor) -> tuple[bytes, datetime] | None:
        """What a mined transaction holds, and the time of its block."""
        from web3.exceptions import TransactionNotFound

        with _answering():
            if (chain_id := self._eth.chain_id) != anchor.chain_id:
                raise invalid(
                    f"An anchor is on chain {anchor.chain_id}, but the node serves chain "
                    f"{chain_id}. Point NEWSWEAVE_ETHEREUM_URL at a node of the anchor's chain."
                )
            try:
                found = self._eth.get_transaction(anchor.transaction)
            except TransactionNotFound:
                return None
            if found["blockNumber"] is None:
                return None
            mined = self._eth.get_block(found["blockNumber"])["timestamp"]
        return bytes(found["input"]), datetime.fromtimestamp(mined, UTC)

    def _account(self) -> Any:
        try:
            return self._eth.account.from_key(self._key.get_secret_value() if self._key else "")
        except ValueError:
            raise invalid(
                "Set NEWSWEAVE_ETHEREUM_KEY to the private key of the account that pays: "
                "64 hexadecimal digits."
            ) from None


@contextmanager
def _answering() -> Iterator[None]:
    from web3.exceptions import Web3Exception, Web3RPCError

    try:
        yield
    except Web3RPCError as error:
        raise unavailable(
            f"The Ethereum node refused: {error.message}. "
            "To anchor, the account of NEWSWEAVE_ETHEREUM_KEY needs funds."
        ) from None
    except (OSError, ValueError, Web3Exception):
        # The error's own words would give away the address, which often holds an API key.
        raise unavailable(
            "The Ethereum node is not answering. Check NEWSWEAVE_ETHEREUM_URL."
        ) from None
