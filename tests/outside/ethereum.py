"""An Ethereum node: a real EVM, py-evm, behind the JSON-RPC interface. It mines at once."""

import json
import sys
from collections.abc import Mapping
from contextlib import contextmanager

from tests.outside.server import web_server


@contextmanager
def ethereum_node(answers=None):
    """Gives its URL, and the private key of an account with funds.

    `answers` has replies for some methods, which are given first, one a call.
    """
    # Importing py-evm raises the limit so far that other tests' deep inputs could crash Python.
    limit = sys.getrecursionlimit()
    from web3 import EthereumTesterProvider, Web3

    provider = EthereumTesterProvider()
    sys.setrecursionlimit(limit)
    request = provider.request_func(web3 := Web3(provider, middleware=[]), web3.middleware_onion)

    def call(http):
        asked = json.loads(http.body)
        if waiting := (answers or {}).get(asked["method"]):
            return {"jsonrpc": "2.0", "id": asked["id"]} | waiting.pop(0)
        try:
            reply = {"result": _on_the_wire(request(asked["method"], asked["params"])["result"])}
        except Exception as error:
            reply = {"error": {"code": -32000, "message": str(error)}}
        return {"jsonrpc": "2.0", "id": asked["id"]} | reply

    with web_server({"/": call}) as server:
        yield server.url, provider.ethereum_tester.backend.account_keys[0].to_hex()


def _on_the_wire(value):
    if isinstance(value, Mapping):
        # eth-tester calls a transaction's `input` its `data`.
        return {"input" if k == "data" else k: _on_the_wire(v) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_on_the_wire(each) for each in value]
    if isinstance(value, bytes):
        return f"0x{bytes(value).hex()}"
    return hex(value) if type(value) is int else value
