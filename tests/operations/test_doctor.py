import pytest

from tests.invariants import assert_sums_equal_traversal
from tests.stories import REPORT
from tests.town import build_town
from workflows.operations.doctor import check_graph, check_setup, version_findings

pytestmark = pytest.mark.slow

MIXED = "(s:Source {domain: 'mixed.example'})"
DAMAGE = [
    (f"MATCH {MIXED}-[c:COVERS]->() SET c.messageSum = c.messageSum + 1", "sums"),
    (f"MATCH {MIXED}-[c:COVERS]->() SET c.recentFeedback = [f IN c.recentFeedback | 0.0]", "sums"),
    (f"MATCH {MIXED}-[c:COVERS]->() DELETE c", "sums"),
    (f"MATCH {MIXED} SET s.trust = 0.99", "trust of mixed.example"),
    (f"MATCH {MIXED}-[p:PUBLISHED]->() WITH p LIMIT 1 SET p.feedback = 0.123", "adds to its"),
    ("MATCH ()-[c:COPIES]->() SET c.count = 7", "COPIES"),
    ("MATCH ()-[c:COPIES]->() DELETE c", "COPIES"),
    ("MATCH (a:Decided) WITH a LIMIT 1 REMOVE a:Decided", "Decided"),
    ("MATCH (a:Article&!Decided) WITH a LIMIT 1 SET a:Decided", "Decided"),
    ("MATCH (t:Tally) WITH t LIMIT 1 SET t.articles = t.articles + 1", "statistics"),
    ("MATCH (u:User) SET u.reputation = 0.7", "reputation"),
    ("MATCH (u:User) SET u.established = true", "reputation"),
]


def graph_problems(site, repair=False):
    async def find():
        found = check_graph(site.services.store, site.settings, repair)
        return " ".join([each.problem async for each in found])

    return site.run(find())


def test_each_kind_of_damage_is_found_and_mended(open_site):
    builder = open_site()
    build_town(builder)
    builder.stop()
    site = open_site(worker=False)
    assert graph_problems(site) == ""

    for damage, named in DAMAGE:
        site.cypher(damage)
        assert named in graph_problems(site, repair=True), damage
        assert graph_problems(site) == "", damage

    assert_sums_equal_traversal(site)


def test_waiting_jobs_are_no_fault(open_site):
    site = open_site(worker=False)
    editor = site.token("reviewer")
    copy = site.submit(f"FWD: {REPORT}", editor, url="https://echo.example/a")
    site.vote(site.token(), copy, "REAL")
    early = {"url": "https://herald.example/a", "publishedAt": "2020-01-01T00:00:00Z"}
    site.review(editor, site.submit(REPORT, editor, **early), "REAL")
    site.review(editor, copy, "REAL")
    for _ in range(3):
        site.submit(REPORT, site.token())

    assert site.cypher("MATCH (j:Job) RETURN j.id")
    assert graph_problems(site) == ""


def test_the_command_names_faults_in_the_set_up_and_fails_until_they_are_mended(open_site):
    site = open_site(worker=False)
    models = site.settings.home / "models"
    models.mkdir(exist_ok=True)
    (models / "versions.json").write_text("{")
    (site.settings.home / "secrets" / "secret-key").chmod(0o644)
    site.user()
    site.cypher("MATCH (u:User) SET u.reputation = 0.7")
    site.cypher(
        """
        CREATE (:Job {id: 'a', kind: 'after_trust_change', error: 'KeyError'}),
               (:Job {id: 'b', kind: 'poll_feed', dueAt: datetime() - duration('PT1H')})
        """
    )
    site.cypher("DROP INDEX web_result_domain")

    try:
        printed = site.command("doctor", status=1).stdout
    finally:
        (models / "versions.json").unlink()
        site.cypher("MATCH (j:Job {id: 'b'}) DELETE j")
        mended = site.run(check_setup(site.services.store, site.settings, repair=True))

    for named in ("web_result_domain", "versions.json", "secret-key", "KeyError", "late", "votes"):
        assert named in printed
    assert len(mended) == 3
    assert "reputation" in graph_problems(site, repair=True)
    assert site.run(check_setup(site.services.store, site.settings)) == []


def test_a_neo4j_without_the_search_clause_is_too_old():
    versions = ("5.26.0", "2025.12.1", "2026.01.0", "2027.02.0")

    assert [len(version_findings(each)) for each in versions] == [1, 1, 0, 0]
