from tests.stories import RANT, REPORT

REPORTS = "{ reviewQueue { kind reports article { id } } }"


def test_a_text_that_is_kept_out_leaves_only_its_hash_and_comes_back_by_no_way(site, tmp_path):
    admin, article = site.token("admin"), site.submit(REPORT)
    site.act("removeArticle", admin, articleId=article["id"], reason="Private.", keepOut=True)
    file = tmp_path / "news.csv"
    file.write_text(f'text,label,url\n"{REPORT}",real,https://a.example/1\n"{RANT}",fake,\n')

    [error] = site.try_submit(text=f" {REPORT.upper()}")["errors"]
    imported = site.command("import", "articles", file, status=1)
    checked = site.ask(
        "query($t: String) { check(input: {text: $t}) { article { id } } }", t=REPORT
    )

    assert (error["code"], checked["check"], site.article(article)) == (
        "FORBIDDEN",
        {"article": None},
        None,
    )
    assert ("1 imported" in imported.stdout, "cannot be published" in imported.stderr) == (
        True,
        True,
    )
    assert site.cypher("MATCH (k:KeptOut) RETURN k") == [{"k": {"id": article["id"]}}]
    site.act("allowArticle", admin, articleId=article["id"], reason="A mistake.")
    assert site.submit(REPORT)["id"] == article["id"]


def test_reports_lead_the_queue_one_from_each_reader_until_they_are_dismissed(site):
    reviewer, reader = site.token("reviewer"), site.token()
    article = site.submit(REPORT, reviewer, url="https://a.example/1")
    for reason in ("A name.", "An address."):
        site.act("reportArticle", reader, articleId=article["id"], reason=reason)

    first = site.ask(REPORTS, reviewer)["reviewQueue"][0]
    site.act("dismissReports", reviewer, articleId=article["id"], reason="It is public.")

    assert first == {"kind": "REPORT", "reports": ["An address."], "article": {"id": article["id"]}}
    assert [each["kind"] for each in site.ask(REPORTS, reviewer)["reviewQueue"]] == ["SOURCE"]
    assert (
        site.try_act("reportArticle", reader, articleId="none", reason="So.")[0]["code"]
        == "NOT_FOUND"
    )
