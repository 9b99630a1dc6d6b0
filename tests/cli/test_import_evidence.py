import json

from tests.shared_data import DATA, needs_data
from tests.stories import HOAX


def test_imported_fact_checks_judge_stored_articles_and_a_correction_replaces_the_rating(
    open_site, tmp_path
):
    site = open_site(worker=False)
    article, file = site.submit(f"FWD: {HOAX}"), tmp_path / "checks.jsonl"

    file.write_text(json.dumps({"id": 7, "claim": HOAX, "rating": "False"}) + "\n{}\n")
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

    [row] = site.cypher(
        "MATCH (:Source)-[:ISSUED]->(f:FactCheck) RETURN count(DISTINCT f.url) AS n"
    )
    assert row["n"] >= len(files) == 24
