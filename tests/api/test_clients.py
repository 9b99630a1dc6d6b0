"""The frontend libraries themselves, against a real server."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from api.executable_schema import schema
from tests.stories import REPORT

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def node(tmp_path_factory):
    if shutil.which("npm") is None:
        pytest.skip("needs `npm` on PATH")
    folder = shutil.copytree(
        Path(__file__).with_name("clients"), tmp_path_factory.mktemp("js") / "a"
    )
    (folder / "schema.graphql").write_text(schema.as_str())

    def run(*command):
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    run("npm", "install", "--no-audit", "--no-fund", "--no-package-lock")
    run("node_modules/.bin/relay-compiler")
    return lambda script, site: run("node", script, f"{site.url}/graphql")


def test_relay_keeps_a_source_and_its_network_from_one_query(node, site):
    site.import_rows([(REPORT, "https://a.example/1"), (REPORT, "https://b.example/1")], "REAL")

    done = node("relay.js", site)

    found = json.loads(done.stdout)
    members, [edge] = (found["sourceNetwork"][name] for name in ("members", "edges"))
    assert (done.stderr, members[0]["source"]) == ("", found["source"])
    assert members[0]["trust"] == found["source"]["trust"]["score"]
    assert {edge["start"], edge["end"]} == {each["key"] for each in members}


def test_apollo_sends_a_querys_text_once_and_then_only_its_hash(node, site):
    seen = json.loads(node("apollo.js", site).stdout)

    assert seen == ["POST", "POST", 10, "POST", 10, "GET", "POST", 10, "GET", 10]


def test_the_whole_graphql_over_http_audit_passes(node, site):
    results = json.loads(node("audit.js", site).stdout)

    assert len(results) >= 60
    assert [each for each in results if each["status"] != "ok"] == []
