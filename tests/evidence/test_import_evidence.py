import json

from core.evidence import FactCheck
from core.verdicts import Label
from ingest.urls import parse_link
from tests.shared_data import DATA, needs_data
from tests.stories import HOAX
from workflows.evidence.import_evidence import import_fact_checks
from workflows.runtime.row_batches import ImportReport


def test_imported_fact_checks_judge_stored_articles_and_a_correction_replaces_the_rating(
    open_site, tmp_path
):
    site = open_site(worker=False)
    article, file = site.submit(f"FWD: {HOAX}"), tmp_path / "checks.jsonl"

    file.write_text(
        json.dumps({"id": 7, "claim": HOAX, "rating": "False"}) + '\n{"rating": "False"}\n'
    )
    done = site.command("import", "fact-checks", file, status=1)
    assert "1 imported" in done.stdout
    assert "line 2" in done.stderr
    assert site.article(article)["verdict"]["label"] == "FAKE"

    file.write_text(json.dumps({"id": 7, "claim": HOAX, "rating": "Half true"}))
    site.command("import", "fact-checks", file)
    assert "0 imported, 1 already stored" in site.command("import", "fact-checks", file).stdout
    assert site.article(article)["verdict"]["label"] == "UNCERTAIN"
    assert site.cypher("MATCH (f:FactCheck) RETURN f.externalId AS id") == [{"id": "7"}]


def test_references_import_once_and_reindexing_keeps_the_store_usable(site, tmp_path):
    (tmp_path / "notes.txt").write_text("The Norvale lighthouse is 25 metres tall.")
    site.submit(HOAX)

    assert "1 imported" in site.command("import", "references", tmp_path / "notes.txt").stdout
    assert "Embedded 2 texts" in site.command("reindex").stdout
    assert "1 already stored" in site.command("import", "references", tmp_path / "notes.txt").stdout


@needs_data
def test_all_published_claim_reviews_import(site, tmp_path):
    files = sorted((DATA / "formats/claimreview").iterdir())
    (tmp_path / "all.json").write_text(json.dumps([json.loads(file.read_text()) for file in files]))

    site.command("import", "fact-checks", tmp_path / "all.json")

    [row] = site.cypher("MATCH (f:FactCheck) RETURN count(f) AS n")
    assert row["n"] >= len(files) == 24


def test_a_reviewers_correction_replaces_an_imported_rating_and_outlasts_the_import(site):
    row = FactCheck(
        HOAX, rating="True", label=Label.REAL, link=parse_link("check.example/1"), external_id="7"
    )
    site.run(import_fact_checks(site.services, [row], ImportReport(print)))

    site.add_fact_check(site.token("reviewer"), HOAX, "False", url=row.link.url)
    site.run(import_fact_checks(site.services, [row], ImportReport(print)))

    assert site.cypher("MATCH (f:FactCheck) RETURN f.label AS label") == [{"label": "FAKE"}]
