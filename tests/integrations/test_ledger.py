import asyncio
import hashlib
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.util import find_spec
from io import BytesIO

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

import graph.integrations.ledger
from core.checkpoints import signed
from core.clock import now
from core.errors import Refusal
from core.ledger import GENESIS, digest
from core.settings import Settings
from graph.runtime.times import when
from ingest.integrations.ethereum import Notary
from ingest.integrations.ledger_files import checkpoint_text, read_checkpoint
from tests.harness import free_port
from tests.outside.ethereum import ethereum_node
from tests.stories import HOAX, RANT, REPORT
from workflows.integrations import ledger, ledger_anchors


@pytest.fixture
def articles(site, monkeypatch):
    """Events 1 to 3 are their submissions, and 4 is a review of the first."""
    monkeypatch.setattr(graph.integrations.ledger, "BATCH", 2)
    stored = [site.submit(text) for text in (REPORT, RANT, HOAX)]
    site.review(site.token("reviewer"), stored[0], "REAL")
    site.settle()
    assert len(site.events()) == 4
    return stored


@pytest.fixture
def node():
    if not (find_spec("web3") and find_spec("eth_tester")):
        pytest.skip("needs the extras ethereum and evm, which `scripts/test --all` installs")
    with ethereum_node() as started:
        yield started


def faults(site, *checkpoints):
    return site.run(ledger.audit_store(site.services.store, checkpoints)).faults


def checkpoint_of(site):
    return site.run(ledger.make_checkpoint(site.services.store, site.settings.home))


def exported(site):
    target = BytesIO()
    site.run(ledger.export(site.services.store, target))
    return target.getvalue().splitlines(keepends=True)


def export_faults(lines, *checkpoints):
    return asyncio.run(ledger.audit_export(BytesIO(b"".join(lines)), checkpoints)).faults


def change_event(site, number, **properties):
    site.cypher("MATCH (e:VerdictEvent {number: $n}) SET e += $new", n=number, new=properties)


def rewrite_history(site, until=None):
    """Give event 2 another cause, and hash the chain again from there."""
    change_event(site, 2, cause="imported")
    links = [json.loads(line) for line in exported(site)[1:]]
    last = links[0]["hash"]
    for link in links[1:until]:
        previous, last = last, digest([last, *link["covered"][1:]])
        change_event(site, link["number"], previousHash=previous, hash=last)


def notary(url, key=None):
    return Notary(Settings(_env_file=None, ethereum_url=url, ethereum_key=key))


def test_a_checkpoint_of_an_empty_ledger_holds_later(site):
    checkpoint = checkpoint_of(site)
    site.submit(REPORT)

    assert (checkpoint.number, checkpoint.hash) == (0, GENESIS)
    assert faults(site, checkpoint) == []


def test_a_change_to_anything_hashed_names_its_event(site, articles):
    [row] = site.cypher("MATCH (e:VerdictEvent {number: 2}) RETURN properties(e) AS stored")
    stored = row["stored"] | {"decidedAt": when(row["stored"]["decidedAt"])}
    changes = [
        *((name, "other") for name in ("hash", "previousHash", "articleId", "topic", "cause")),
        *((name, "other") for name in ("methodVersion", "label", "decidedAt", "score")),
        *((name, 0.123) for name in ("score", "feedback", "messageSignal", "crowdSignal")),
        *((name, None) for name in ("hash", "previousHash", "domains", "label", "signalWeights")),
        ("domains", ["other.example"]),
        ("basis", "REVIEW"),
        ("status", "VERIFIED"),
        ("signalWeights", [0.2] * 5),
        ("decidedAt", now()),
        ("topic", now()),
    ]
    for name, value in changes:
        change_event(site, 2, **{name: value})
        assert faults(site)[0].startswith("Event 2 was altered"), name
        change_event(site, 2, **{name: stored.get(name)})

    assert faults(site) == []


def test_the_first_missing_event_is_named_even_at_the_end(site, articles):
    checkpoint = checkpoint_of(site)
    site.cypher("MATCH (e:VerdictEvent {number: 4}) DELETE e")
    assert faults(site)[0].startswith("Event 4 is missing")

    site.cypher("MATCH (l:Ledger {name: 'verdicts'}) SET l.number = 3")
    assert faults(site) == [
        f"Article {articles[0]['id']} has its verdict from event 4, which is missing."
    ]
    assert faults(site, checkpoint)[0].startswith("Event 4 is missing")

    site.cypher("MATCH (l:Ledger {name: 'verdicts'}) SET l.number = 2")
    assert faults(site)[0].startswith("Event 3 lies beyond")

    site.cypher("MATCH (e:VerdictEvent {number: 1}) DELETE e")
    assert faults(site)[0] == "Event 1 is missing."


def test_articles_that_differ_from_their_last_events_are_named(site, articles, monkeypatch):
    relabelled, reworded, deleted = (article["id"] for article in articles)
    site.cypher("MATCH (a:Article {id: $id}) SET a.label = 'FAKE'", id=relabelled)
    site.cypher("MATCH (a:Article {id: $id}) SET a.reasons = ['Trust us.']", id=reworded)
    site.cypher("MATCH (a:Article {id: $id}) DETACH DELETE a", id=deleted)

    assert set(faults(site)) == {
        f"Article {relabelled} does not have the verdict of its last event, 4.",
        f"Article {reworded} does not have the verdict of its last event, 2.",
        f"Article {deleted} is gone, but its last event, 3, is not a removal.",
    }
    with pytest.raises(Refusal, match="nothing was signed"):
        checkpoint_of(site)
    monkeypatch.setattr(ledger, "MOST_ARTICLES_NAMED", 1)
    assert faults(site)[1:] == ["2 more articles differ from the log."]


def test_removing_an_article_and_submitting_it_again_are_no_fault(site, articles):
    checkpoint = checkpoint_of(site)
    site.act("removeArticle", site.token("admin"), articleId=articles[0]["id"], reason="Private.")
    assert site.cypher("MATCH (e:VerdictEvent {number: 1}) RETURN e.reasons AS r") == [{"r": []}]
    assert faults(site, checkpoint) == []

    site.submit(REPORT)
    assert faults(site, checkpoint) == []


def test_writes_during_a_check_raise_no_alarm(site, articles):
    admin = site.token("admin")

    def churn(article):
        for choice in ("FAKE", "REAL") * 4:
            site.review(admin, article, choice)
        site.act("removeArticle", admin, articleId=article["id"], reason="Private.")

    with ThreadPoolExecutor() as pool:
        writers = [pool.submit(churn, article) for article in articles]
        found = [faults(site)]
        while not all(writer.done() for writer in writers):
            found.append(site.run(ledger.verify(site.services.store)))
        for writer in writers:
            writer.result()

    assert not any(found), found


def test_checking_never_undoes_a_writers_count(site):
    store = site.services.store
    counting = "MATCH (l:Ledger {name: 'verdicts'}) SET l.number = l.number + 1"

    async def count_and_check():
        for _ in range(25):
            await store.write(lambda tx: tx.run(counting))
            await graph.integrations.ledger.extent(store)

    async def together():
        await asyncio.gather(*(count_and_check() for _ in range(4)))
        return await graph.integrations.ledger.extent(store)

    assert site.run(together()).counted == 100


def test_only_a_checkpoint_shows_a_chain_that_was_hashed_again(site, articles):
    checkpoint = checkpoint_of(site)
    rewrite_history(site, until=2)
    assert faults(site)[0].startswith("Event 2 or 3 was altered and hashed again")

    rewrite_history(site)
    assert faults(site) == []
    [fault] = faults(site, checkpoint)
    assert "rewritten" in fault
    assert export_faults(exported(site), checkpoint) == [fault]


def test_a_damaged_export_names_its_first_bad_event(site, articles):
    lines = exported(site)

    assert export_faults(lines) == []
    assert export_faults(lines[:-1])[0].startswith("Event 4 is missing")
    assert export_faults([*lines[:-1], lines[-1][:90]])[0].startswith("Event 4 was altered")
    assert export_faults(lines[:2] + lines[3:]) == ["Event 2 is missing."]
    assert export_faults(lines[:3] + lines[2:])[0].startswith("Event 3 was altered")
    with pytest.raises(Refusal, match="not an exported ledger"):
        export_faults(lines[1:])


def test_a_changed_checkpoint_or_another_key_is_a_fault():
    genuine, other = (signed(secret, 4, "a" * 64, now()) for secret in ("ours", "theirs"))

    assert ledger.signature_faults([genuine], genuine.public_key.upper()) == []
    assert "another key" in ledger.signature_faults([other], genuine.public_key)[0]
    changes = {"number": 3, "hash": "b" * 64, "at": "2020", "public_key": other.public_key}
    for name, value in (changes | {"signature": "?"}).items():
        assert "signature" in ledger.signature_faults([replace(genuine, **{name: value})], None)[0]


@pytest.mark.parametrize("content", [b"", b"[]", b"\xff\x00", b'{"format": "other"}'])
def test_a_file_that_is_no_checkpoint_is_refused(tmp_path, content):
    (tmp_path / "kept.json").write_bytes(content)

    with pytest.raises(Refusal, match="not a checkpoint"):
        read_checkpoint(tmp_path / "kept.json")


def test_an_outsider_checks_a_later_export_by_command_or_by_the_recipe(site, articles, tmp_path):
    kept, chain = tmp_path / "kept.json", tmp_path / "ledger.jsonl"
    site.command("ledger", "checkpoint", kept)
    site.review(site.token("reviewer"), articles[1], "FAKE")
    site.command("ledger", "export", chain)
    fields = json.loads(kept.read_text())

    options = ("--events", chain, "--checkpoint", kept, "--public-key", fields["publicKey"])
    no_store = f"bolt://127.0.0.1:{free_port()}"
    done = site.command("ledger", "verify", *options, NEWSWEAVE_NEO4J_URI=no_store)
    assert "The ledger verifies. Events: 5." in done.stdout

    message = "".join(f"{fields[key]}\n" for key in ("format", "number", "hash", "at", "publicKey"))
    key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(fields["publicKey"]))
    key.verify(bytes.fromhex(fields["signature"]), message.encode())
    covered = chain.read_bytes().splitlines()[4].partition(b'"covered":')[2][:-1]
    assert hashlib.sha256(covered).hexdigest() == fields["hash"]
    secret = (site.settings.home / "secrets" / ledger.SIGNING_SECRET).read_text()
    assert secret not in str(site.cypher("MATCH (n) RETURN properties(n)"))


@pytest.mark.ethereum
def test_verify_finds_the_anchor_by_itself_and_holds_the_store_to_it(node, site, articles):
    url, key = node
    site.command("ledger", "anchor", NEWSWEAVE_ETHEREUM_URL=url, NEWSWEAVE_ETHEREUM_KEY=key)

    done = site.command("ledger", "verify", NEWSWEAVE_ETHEREUM_URL=url)
    assert "Event 4 was anchored on Ethereum" in done.stdout

    rewrite_history(site)
    assert "rewritten" in site.command("ledger", "verify", status=1).stdout


@pytest.mark.ethereum
def test_an_anchor_vouches_only_for_its_own_checkpoint(node, tmp_path):
    genuine = ledger_anchors.anchored(notary(*node), signed("ours", 4, "a" * 64, now()))
    (tmp_path / "kept.json").write_text(checkpoint_text(genuine))
    assert read_checkpoint(tmp_path / "kept.json") == genuine
    signed_again = replace(signed("ours", 4, "b" * 64, now()), anchor=genuine.anchor)
    invented = replace(genuine, anchor=replace(genuine.anchor, transaction="0x" + "1" * 64))

    mined, found, _ = ledger_anchors.confirm(notary(node[0]), [genuine, signed_again, invented])

    assert list(mined) == [genuine]
    assert [fault.rpartition(", ")[2] for fault in found] == [
        "is of another checkpoint.",
        "is not on the chain.",
    ]
    with pytest.raises(Refusal, match="node of the anchor's chain"):
        notary(node[0]).read(replace(genuine.anchor, chain_id=1))


@pytest.mark.ethereum
def test_what_keeps_an_anchor_from_being_written_is_named_without_secrets(node):
    url, key = node
    for given, mend in [
        ((None, key), "Set NEWSWEAVE_ETHEREUM_URL"),
        ((url, None), "Set NEWSWEAVE_ETHEREUM_KEY"),
        ((url, "hush"), "Set NEWSWEAVE_ETHEREUM_KEY"),
        ((url, "12" * 32), "needs funds"),
        ((f"{url}/hush", key), "not answering"),
    ]:
        with pytest.raises(Refusal, match=mend) as refused:
            notary(*given).write(b"data")
        assert "hush" not in refused.value.message


@pytest.mark.ethereum
def test_an_anchor_outlasts_a_failed_poll_and_a_node_that_forgets_transactions(monkeypatch):
    failure = {"error": {"code": -32000, "message": "transaction indexing is in progress"}}
    answers = {"eth_getTransactionReceipt": [failure]}
    monkeypatch.setattr("ingest.integrations.ethereum._POLL_SECONDS", 0)
    with ethereum_node(answers) as node:
        new = ledger_anchors.anchored(notary(*node), signed("ours", 4, "a" * 64, now()))
        old = replace(new, anchor=replace(new.anchor, block=None))
        assert list(ledger_anchors.confirm(notary(*node), [old])[0]) == [old]
        answers["eth_getTransactionByHash"] = [{"result": None}, failure]

        mined, faults, [unknown] = ledger_anchors.confirm(notary(*node), [new, old])
        with pytest.raises(Refusal, match="indexing") as refused:
            notary(*node).read(old.anchor)

    assert (list(mined), faults, "cannot be checked on this node" in unknown) == ([new], [], True)
    assert "funds" not in refused.value.message


def test_anchoring_without_the_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "web3", None)

    with pytest.raises(Refusal, match="scripts/install ethereum"):
        notary(None)
