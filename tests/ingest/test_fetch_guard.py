"""The address guard, with a fake resolver and a fake transport: nothing here opens a socket."""

import asyncio
import socket

import httpx
import pytest

from core.errors import ErrorCode, Refusal
from core.settings import Settings
from ingest.fetching import Fetcher
from ingest.fetching.fetcher import GETS_PER_MINUTE
from ingest.urls import parse_link

PUBLIC, OTHER_PUBLIC = "93.184.216.34", "2606:2800:220:1::1"
HERALD = parse_link("https://herald.example/a")


class Network:
    def __init__(self, answers=(PUBLIC,), redirects=(), dead=(), **settings):
        self.answers, self.redirects, self.dead = answers, list(redirects), dead
        self.requests = []
        self.fetcher = Fetcher(Settings(**settings), self.resolve, httpx.MockTransport(self.reply))

    async def resolve(self, host):
        if host == "nowhere.example":
            raise socket.gaierror
        return ["10.0.0.7"] if host == "inside.example" else self.answers

    def reply(self, request):
        self.requests.append(request)
        if request.url.host in self.dead:
            raise httpx.ConnectError("refused")
        if self.redirects:
            return httpx.Response(302, headers={"Location": self.redirects.pop(0)})
        return httpx.Response(200, content=b"page")

    def get(self, link=HERALD, **options):
        return asyncio.run(self.fetcher.get(link, **options))


def refusal(work):
    with pytest.raises(Refusal) as raised:
        asyncio.run(work)
    assert (raised.value.code, raised.value.field) == (ErrorCode.FETCH_FAILED, "url")
    return raised.value


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1"),
        *("100.64.0.1", "192.0.0.8", "198.18.0.1", "224.0.0.1", "255.255.255.255"),
        *("::1", "::", "fe80::1", "fd00::1", "fec0::1", "ff0e::1", "::ffff:10.0.0.1"),
        *("::10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "2001::1"),
    ],
)
def test_an_address_that_is_not_public_is_refused_written_out_or_by_dns(address):
    network = Network(answers=[PUBLIC, address])
    written = parse_link(f"http://[{address}]/" if ":" in address else f"http://{address}/")

    for link in (written, HERALD):
        fetcher = network.fetcher
        for work in (fetcher.get(link), fetcher.post(link, b"", {}), fetcher.check(link)):
            assert "not a public" in refusal(work).message
    assert network.requests == []


@pytest.mark.parametrize(
    "target",
    [
        *("//inside.example/", "http://LOCALHOST./", "http://a.localhost", "http://2130706433"),
        *("http://0x7f.0x1", "http://0177.0.0.1", "http://127.1", "http://１２７。０。０。１"),
        *("http://herald.example@10.0.0.1/", "http://%31%30.0.0.1", "file:///a", "http://["),
    ],
)
def test_a_redirect_to_a_private_address_in_any_spelling_is_not_followed(target):
    network = Network(redirects=[target.encode()])

    assert "not a public" in refusal(network.fetcher.get(HERALD)).message
    assert len(network.requests) == 1


def test_the_checked_address_is_connected_to_under_the_hosts_own_name():
    network = Network(answers=[PUBLIC, OTHER_PUBLIC], dead=[PUBLIC])

    reply = network.get(parse_link("https://bücher.example:8443/a?b=1#c"))

    request = network.requests[-1]
    assert str(request.url) == f"https://[{OTHER_PUBLIC}]:8443/a?b=1"
    assert request.headers["Host"] == "xn--bcher-kva.example:8443"
    assert request.extensions["sni_hostname"] == "xn--bcher-kva.example"
    assert (reply.body, reply.addresses) == (b"page", (PUBLIC, OTHER_PUBLIC))


def test_an_allowed_host_admits_itself_and_not_where_it_redirects():
    network = Network(redirects=["http://10.0.0.7/"], fetch_allowed_hosts="Inside.example")

    refusal(network.fetcher.get(parse_link("http://inside.example")))

    assert [request.headers["Host"] for request in network.requests] == ["inside.example"]


def test_credentials_do_not_follow_a_redirect_to_another_site():
    network = Network(redirects=["/b", "https://other.example/c"])

    reply = network.get(headers={"Authorization": "secret"})

    assert [link.key for link in reply.links] == [HERALD.key, "herald.example/b", "other.example/c"]
    assert ["authorization" in each.headers for each in network.requests] == [True, True, False]


def test_an_unknown_or_unreachable_site_is_named_as_such():
    fetcher = Network(dead=[PUBLIC]).fetcher

    assert "No site named" in refusal(fetcher.get(parse_link("nowhere.example"))).message
    assert "No connection" in refusal(fetcher.get(HERALD)).message


def test_a_site_is_asked_only_so_often_whatever_its_subdomain():
    limited, unlimited = Network(rate_limits=True), Network(rate_limits=False)
    for n in range(GETS_PER_MINUTE):
        for network in (limited, unlimited):
            network.get(parse_link(f"{n}.herald.example"))

    assert refusal(limited.fetcher.get(HERALD)).retry_after >= 1
    assert limited.get(parse_link("other.example")).status == unlimited.get().status == 200
    assert asyncio.run(limited.fetcher.post(HERALD, b"", {})).status == 200
