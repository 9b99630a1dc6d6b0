import csv
import gzip
import json
import subprocess

import pytest

from core.users import Caller, Role
from tests.harness import NEWSWEAVE, eventually
from tests.invariants import assert_last_events_are_the_verdicts, assert_sums_equal_traversal
from tests.outside import web_server
from tests.shared_data import DATA, needs_data
from tests.stories import RANT, REPORT
from workflows.articles import import_articles
from workflows.readers import accounts
from workflows.readers.moderation import remove_article

SIZE = "RETURN COUNT { () } AS nodes, COUNT { ()-->() } AS edges"
LABELS = "MATCH (a:Article) RETURN a.basis AS basis, a.label AS label, count(*) AS n ORDER BY label"


def table(path, *rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def test_bad_rows_are_reported_by_line_the_rest_imported_and_subscribers_hear(site, tmp_path):
    file = table(
        tmp_path / "news.csv",
        ["Text", "Label", "URL"],
        [REPORT, "real", "https://herald.example/a"],
        ["", "fake", "https://herald.example/b"],
        [RANT, "fake", ""],
        [REPORT, "fake", ""],
    )

    with site.socket() as socket:
        socket.subscribe("cause current { basis label } article { source { domain } }")
        site.await_subscribers()
        done = site.command("import", "articles", file, status=1)
        first, second = socket.event(), socket.event()

    assert "line 3" in done.stderr
    assert "line 5" in done.stderr
    assert "2 imported, 0 already stored, 2 left out" in done.stdout
    assert first["article"]["source"] == {"domain": "herald.example"}
    assert (first["cause"], first["current"]) == ("imported", {"basis": "REVIEW", "label": "REAL"})
    assert second["current"]["label"] == "FAKE"


def test_flags_settle_labels_and_a_reviewers_decision_outlasts_an_import(site, tmp_path):
    file = table(tmp_path / "news.csv", ["isi kabar", "label"], [REPORT, "0"], [RANT, "1"])
    command = ("import", "articles", file, "--column", "text=isi kabar")

    assert "--fake-value" in site.command(*command, status=1).stderr
    assert site.events() == []
    site.command(*command, "--ignore-labels")
    assert {row["basis"] for row in site.cypher(LABELS)} == {"MODEL"}
    site.review(site.token("reviewer"), site.submit(REPORT), "REAL")
    site.command(*command, "--fake-value", "0")
    assert [site.submit(text)["verdict"]["label"] for text in (REPORT, RANT)] == ["REAL", "REAL"]
    site.command(*command, "--fake-value", "1")
    assert site.submit(RANT)["verdict"]["label"] == "FAKE"


@pytest.mark.slow
def test_running_again_after_a_kill_adds_nothing_twice(site, tmp_path):
    rows = [[f"Notice {n}", f"https://site{n % 3}.example/{n}", "real"] for n in range(100)]
    arguments = [
        "import",
        "articles",
        table(tmp_path / "news.csv", ["text", "url", "label"], *rows),
    ]
    with subprocess.Popen([NEWSWEAVE, *arguments], env=site.environment(), cwd=tmp_path) as doomed:
        eventually(lambda: site.events("cursor"))
        doomed.kill()

    site.command(*arguments)
    site.settle()
    size = site.cypher(SIZE)
    again = site.command(*arguments)
    site.settle()

    assert "0 imported, 100 already stored" in again.stdout
    assert site.cypher(SIZE) == size
    assert len(site.events("cursor")) == 100
    assert_sums_equal_traversal(site)
    assert_last_events_are_the_verdicts(site)


def test_articles_import_from_an_address_whose_query_is_not_stored(site):
    with web_server({"/news.csv": b"text,label\nThe bridge is closed,fake\n"}) as server:
        address = f"{server.url}/news.csv?key=sesame"
        site.command("import", "articles", address, NEWSWEAVE_FETCH_ALLOWED_HOSTS="127.0.0.1")

    [review] = site.cypher("MATCH (r:Review) RETURN properties(r) AS kept")
    assert "news.csv" in str(review)
    assert "sesame" not in str(review)


@needs_data
@pytest.mark.slow
def test_public_data_sets_import_as_they_were_published(site, tmp_path):
    published, part = DATA / "articles/as-published", tmp_path / "politifact.jsonl.gz"
    lines = gzip.decompress((DATA / "articles/politifact.jsonl.gz").read_bytes()).splitlines(True)
    kept = [line for line in lines if "nytimes.com" in (json.loads(line).get("url") or "")]
    part.write_bytes(gzip.compress(b"".join(kept)))

    site.command("import", "articles", published / "isot-Fake.csv", "--label", "fake")
    assert site.cypher(LABELS) == [{"basis": "REVIEW", "label": "FAKE", "n": 40}]
    site.command("import", "articles", published / "kaggle-train.csv", "--fake-value", "1")
    site.command("import", "articles", published / "indonesian-600.csv")
    site.command("import", "articles", part)

    assert {row["basis"] for row in site.cypher(LABELS)} == {"REVIEW"}
    assert sum(row["n"] for row in site.cypher(LABELS)) > 106 + len(kept)
    trust = site.ask('{ source(domain: "nytimes.com") { trust { score decidedCount } } }')[
        "source"
    ]["trust"]
    assert trust["score"] > 0.5
    assert trust["decidedCount"] > 5
    assert_sums_equal_traversal(site)


def test_an_import_goes_on_when_one_of_its_articles_is_removed_meanwhile(site, monkeypatch):
    removed, compared = site.submit(REPORT), import_articles.compared

    async def removing_first(services, prepared):
        admin = Caller("here", await accounts.add_user(services.store, "a", "-", Role.ADMIN, 0.25))
        await remove_article(services, admin, removed["id"], "Private.", keep_out=True)
        return await compared(services, prepared)

    monkeypatch.setattr(import_articles, "compared", removing_first)
    site.import_rows([(REPORT, "https://a.example/1"), (RANT, "https://a.example/2")], "FAKE")

    assert site.cypher("MATCH (a:Article) RETURN a.text AS text") == [{"text": RANT}]
