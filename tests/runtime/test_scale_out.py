"""Several processes on one store, under load and under kill -9."""

import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from benchmarks.faults.cluster import APIS, NEO4J, WORKER, Cluster
from benchmarks.faults.trial import run_trial
from tests.harness import empty, eventually, free_port
from tests.invariants import assert_sums_equal_traversal
from tests.stories import HOAX, REPORT

pytestmark = pytest.mark.slow


def test_two_hundred_votes_and_a_sources_articles_at_once_give_exact_counts(site):
    article, editor = site.submit(REPORT), site.token("reviewer")
    voters = [site.token() for _ in range(200)]

    with ThreadPoolExecutor(50) as clients:
        votes = [clients.submit(site.vote, voter, article, "FAKE") for voter in voters]
        stories = [
            clients.submit(site.submit, f"Notice {n}", editor, url=f"herald.example/{n}")
            for n in range(20)
        ]
        list(clients.map(lambda done: site.review(editor, done.result(), "REAL"), stories))

    assert all(vote.result() for vote in votes)
    assert site.article(article)["consensus"]["total"] == 200
    trust = site.ask('{ source(domain: "herald.example") { trust { articleCount } } }')["source"][
        "trust"
    ]
    assert trust == {"articleCount": 20}
    assert_sums_equal_traversal(site)


@pytest.mark.skipif(not shutil.which("redis-server"), reason="needs redis-server on PATH")
def test_servers_share_their_rate_limits_through_redis_and_outlive_it(open_site, tmp_path):
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as redis:
        try:
            next(line for line in redis.stdout if "Ready to accept" in line)
            shared = {
                "rate_limits": True,
                "requests_per_minute": 2,
                "redis_url": f"redis://127.0.0.1:{port}",
            }
            one, other = open_site(**shared), open_site(**shared)
            statuses = [site.post("{ topics { id } }").status_code for site in (one, other, one)]
        finally:
            redis.kill()

    assert statuses == [200, 200, 429]
    assert other.post("{ topics { id } }").status_code == 200


def test_two_api_processes_and_a_worker_act_as_one_through_routing(open_site, neo4j):
    site = open_site(replace(neo4j, uri=neo4j.uri.replace("bolt", "neo4j")), worker=False)
    article, editor = site.submit(HOAX), site.token("reviewer")

    with (
        site.process("serve", "--port", "0", NEWSWEAVE_WORKER="off") as (_, other),
        site.process("worker"),
        other.socket() as socket,
    ):
        socket.subscribe(after=site.events()[0]["cursor"])
        assert other.article(article)["verdict"] == article["verdict"]
        voted = site.vote(editor, article, "FAKE")
        assert socket.event()["current"]["score"] == voted["verdict"]["score"]
        assert eventually(lambda: other.article(article)["verdict"] == voted["verdict"])
        other.add_fact_check(editor, HOAX, "False")
        assert socket.event()["current"]["label"] == "FAKE"


def test_nothing_acknowledged_is_lost_when_each_process_is_killed(neo4j, base_settings, tmp_path):
    empty(neo4j)

    outcome = run_trial(Cluster(base_settings, tmp_path), [WORKER, APIS[1], NEO4J], seed=19)

    assert (outcome.faults, outcome.deadlocks) == ([], 0)
    assert outcome.events >= outcome.receipts.counts["castVote"] > 0
