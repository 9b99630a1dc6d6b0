from core.errors import unavailable
from core.jobs import JobKind
from graph.runtime import jobs
from tests.harness import eventually
from tests.stories import HOAX
from workflows.evidence import rejudge
from workflows.operations import job_lanes
from workflows.operations.worker import finish_rejudging

KINDS = [JobKind.REJUDGE_AFTER_FACT_CHECK]


def test_a_job_outlives_its_process_and_a_lease_that_ran_out(open_site):
    first = open_site(worker=False)
    article = first.submit(HOAX)
    first.add_fact_check(first.token("reviewer"), HOAX, "False")
    store = first.services.store
    [job] = eventually(lambda: first.run(jobs.due(store, KINDS)))
    taken = [first.run(store.write(lambda tx: jobs.take(tx, job, lease=1))) for _ in range(2)]
    first.stop()

    second = open_site()
    second.settle()

    assert taken == [True, False]
    assert second.article(article)["verdict"]["label"] == "FAKE"


def test_coming_too_late_for_a_job_that_repeats_does_not_make_it_seem_to_run(open_site):
    site, kind = open_site(worker=False), JobKind.POLL_LIST
    store = site.services.store
    site.run(store.write(lambda tx: jobs.enqueue(tx, [kind], ["a feed"])))
    [job] = site.run(jobs.due(store, [kind]))
    assert site.run(store.write(lambda tx: jobs.take(tx, job, lease=20)))
    seen_running = site.run(jobs.of_subject(store, kind, "a feed"))
    site.run(store.write(lambda tx: jobs.repeat(tx, job, 900)))

    assert not site.run(store.write(lambda tx: jobs.take(tx, seen_running, lease=20)))
    assert site.run(jobs.running(store, [kind])) == set()


def test_a_job_that_fails_is_tried_again_later(site, monkeypatch):
    tries = []

    async def flaky(services, ids):
        tries.append(ids)
        if len(tries) == 1:
            raise RuntimeError("not this time")
        await rejudge.after_fact_check(services, ids)

    monkeypatch.setitem(job_lanes.REJUDGING, JobKind.REJUDGE_AFTER_FACT_CHECK, flaky)
    article = site.submit(HOAX)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    site.settle()

    assert len(tries) == 2
    assert site.article(article)["verdict"]["label"] == "FAKE"


def test_due_jobs_of_a_kind_run_as_one_and_a_bad_subject_holds_up_no_other(site, monkeypatch):
    kind, calls = JobKind.REJUDGE_AFTER_DECISION, []

    async def fails_for_one(_, ids):
        calls.append(set(ids))
        if "bad" in ids:
            raise RuntimeError("never")

    async def queue(tx):
        for ids in (["a", "bad"], ["a", "b"], ["c"]):
            await jobs.enqueue(tx, [kind], ids)

    monkeypatch.setitem(job_lanes.REJUDGING, kind, fails_for_one)
    site.run(site.services.commit(queue))

    eventually(lambda: site.cypher("MATCH (j:Job) RETURN j.subjects AS s") == [{"s": ["bad"]}])
    assert calls[0] == {"a", "b", "c", "bad"}
    assert set().union(*(ids for ids in calls if "bad" not in ids)) == {"a", "b", "c"}


def test_a_job_of_many_subjects_goes_on_from_where_it_failed(site, monkeypatch):
    kind, ids, calls = JobKind.REJUDGE_AFTER_DECISION, [f"{n:03}" for n in range(70)], []

    async def fails_once(_, some):
        calls.append(list(some))
        if len(calls) == 2:
            raise unavailable("Not now.")

    monkeypatch.setitem(job_lanes.REJUDGING, kind, fails_once)
    site.run(site.services.commit(lambda tx: jobs.enqueue(tx, [kind], ids)))
    site.settle()

    assert calls == [ids[:32], ids[32:64], ids[32:64], ids[64:]]


def test_a_command_waits_for_the_job_that_another_worker_took(open_site):
    site = open_site(worker=False)
    article = site.submit(HOAX)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    store = site.services.store
    [job] = eventually(lambda: site.run(jobs.due(store, KINDS)))
    assert site.run(store.write(lambda tx: jobs.take(tx, job, lease=1)))

    site.run(finish_rejudging(site.services))

    assert site.article(article)["verdict"]["label"] == "FAKE"
