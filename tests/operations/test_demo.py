import pytest

from core.progress import silent
from tests.invariants import assert_sums_equal_traversal
from workflows.operations.demo.fill import ADMIN, admin_password, demo_settings, fill

pytestmark = pytest.mark.slow

OVERVIEW = """{
    articles(first: 100) { nodes { verdict { basis } consensus { state } topic { slug } } }
    sources(first: 100) { nodes { domain imitates { domain } } }
    sourceNetwork(domain: "wakeupnorvale.example", depth: 1) { edges { kind start } }
}"""


def test_the_demo_town_shows_each_basis_a_dispute_a_look_alike_and_a_ring(open_site):
    site = open_site(worker=False)

    site.run(fill(site.services, silent))
    events = site.events("cursor")
    site.run(fill(site.services, silent))

    found = site.ask(OVERVIEW)
    articles, sources = found["articles"]["nodes"], found["sources"]["nodes"]
    assert {a["verdict"]["basis"] for a in articles} == {
        "REVIEW",
        "FACT_CHECK",
        "CROWD",
        "MODEL",
        "NONE",
    }
    assert "DISPUTED" in {article["consensus"]["state"] for article in articles}
    assert len({article["topic"]["slug"] for article in articles if article["topic"]}) >= 5
    assert [s["domain"].endswith(".example") for s in sources] == [True] * 12
    assert [s["domain"] for s in sources if s["imitates"]] == ["norvaleherlad.example"]
    edges = found["sourceNetwork"]["edges"]
    assert [len([e for e in edges if e["kind"] == kind]) >= 2 for kind in ("COPIES", "USES")] == [
        True
    ] * 2
    assert site.sign("login", ADMIN, admin_password(site.settings))["user"]["role"] == "ADMIN"
    assert site.events("cursor") == events
    assert_sums_equal_traversal(site)


def test_the_demo_never_uses_the_real_store(base_settings):
    demo = demo_settings(base_settings.model_copy(update={"neo4j_uri": "neo4j://real.example"}))

    assert (demo.home.parent, demo.neo4j_uri, demo.demo) == (base_settings.home, None, True)
