import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from cli.main import app
from cli.support import running
from cli.support.server import adding_a_reviewer
from core.errors import invalid
from core.progress import silent
from tests.invariants import assert_sums_equal_traversal
from workflows.operations.demo.fill import ADMIN, admin_password, fill

pytestmark = pytest.mark.slow

SPREAD_QUESTIONS = ("Who published this claim first", "What grew this", "Which sites keep carrying")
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
    days = site.ask("{ stats(days: 35) { byDay { verdicts { total } } } }")["stats"]["byDay"]
    assert sum(day["verdicts"]["total"] > 0 for day in days) >= 14
    first, grew, keep = (site.cypher(question(words)) for words in SPREAD_QUESTIONS)
    assert [row["site"] for row in first] == ["wakeupnorvale.example", "truthtide.example"]
    assert grew[0]["thisWeek"] > grew[0]["lastWeek"]
    assert (keep[0]["hoaxes"] >= 2, "truthtide.example" in keep[0].values()) == (True, True)


def question(words):
    page = (Path(__file__).parents[2] / "docs" / "graph.md").read_text()
    return re.search(f"{words}.*?```cypher(.*?)```", page, re.DOTALL)[1]


def test_the_command_that_the_demo_prints_adds_to_the_demos_store(tmp_path, monkeypatch):
    monkeypatch.setenv("NEWSWEAVE_HOME", str(tmp_path / "a home"))
    monkeypatch.setenv("NEWSWEAVE_NEO4J_URI", "neo4j://127.0.0.1:1")
    opened = []

    def note(settings, _):
        opened.append(settings)
        raise invalid("That is far enough.")

    monkeypatch.setattr(running, "connected", note)
    home, _, *arguments = shlex.split(adding_a_reviewer(demo=True))
    CliRunner().invoke(app, [*arguments, "--password-stdin"], "long enough\n")

    assert home == f"NEWSWEAVE_HOME={tmp_path / 'a home'}"
    assert [(each.home, each.neo4j_uri) for each in opened] == [(tmp_path / "a home/demo", None)]


def test_the_demo_never_uses_the_real_store(base_settings):
    demo = base_settings.model_copy(update={"neo4j_uri": "neo4j://real.example"}).for_demo()

    assert (demo.home.parent, demo.neo4j_uri, demo.demo) == (base_settings.home, None, True)
