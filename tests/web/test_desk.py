import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from lxml import html
from playwright.sync_api import expect

from api import graphiql
from tests.outside import web_server
from tests.stories import HOAX, RANT, REPORT
from tests.web.pages import light, part, path_of, press, settled

MARKUP = '</script><img src="x" onerror="alert(1)"> & "quoted"'


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1")


@pytest.fixture
def on_a_phone(visit):
    return lambda path, token: visit(
        path, token, lambda page: page.set_viewport_size({"width": 360, "height": 740})
    )


def unfold(page, summary):
    page.locator("summary", has_text=summary).first.click()


def assert_usable(page):
    settled(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []


def test_a_reviewer_adds_rejects_attaches_and_withdraws_a_fact_check(site, on_a_phone):
    token = site.token("reviewer")
    article = site.submit(REPORT, token, url="https://herald.example/budget", title="Budget passes")
    page = on_a_phone(path_of(article), token)

    unfold(page, "Add a fact-check of its claim")
    expect(page.get_by_label("The claim, in one")).to_have_value("Budget passes")
    page.get_by_label("The claim, in one").fill("Norvale's bikes are taxed")
    page.get_by_label("Your rating").select_option("False")
    press(page, "Add the fact-check")
    expect(light(page)).to_have_text("Fake")
    unfold(page, "Confirm or reject")
    press(page, "Undo the decision")
    expect(light(page)).not_to_have_text("Fake")
    unfold(page, "Attach a fact-check")
    page.get_by_label("Words of the claim").fill("bike")
    press(page, "Find")
    press(page, "Attach it")
    expect(light(page)).to_have_text("Fake")
    assert_usable(page)
    page.get_by_role("link", name="See how the claim spread").click()
    expect(part(page, "Sites that carried it")).to_contain_text("herald.example")
    expect(part(page, "When people asked")).to_contain_text("1 request")
    assert_usable(page)
    unfold(page, "Withdraw this fact-check")
    press(page, "Withdraw it")
    expect(part(page, "The fact-check")).to_contain_text("Withdrawn")
    page.goto("/claims")
    expect(part(page, "Checked claims")).to_contain_text("No fact-check was found")
    page.get_by_label("Show").select_option("withdrawn")

    expect(part(page, "Checked claims")).to_contain_text("bikes are taxed")
    assert_usable(page)


def test_a_rumour_asked_about_once_is_queued_reviewed_and_the_review_withdrawn(site, on_a_phone):
    article, token = site.submit(RANT), site.token("reviewer")
    page = on_a_phone("/review?kind=ARTICLE", token)

    expect(part(page, "Queue")).to_contain_text("New, 1 distinct request")
    page.get_by_label("You found it").select_option("FAKE")
    page.get_by_label("Your finding").fill("There is no such plan.")
    press(page, "Publish the review")
    expect(part(page, "Queue")).to_contain_text("Nothing waits")
    page.goto(path_of(article))
    expect(part(page, "Verdict")).to_contain_text("Reviewed by reviewer-")
    expect(page.locator(".heading")).to_contain_text("Asked about once")
    press(page, "Withdraw the review")

    expect(light(page)).to_have_text("Likely fake")


def test_a_reported_article_is_removed_and_kept_out(site, on_a_phone):
    article = site.submit(REPORT)
    page = on_a_phone(path_of(article), site.token())
    unfold(page, "Report private details")
    page.get_by_label("What does it expose").fill(MARKUP)
    press(page, "Send the report")
    expect(part(page, "The text")).to_contain_text("Thank you")

    page = on_a_phone("/review?kind=REPORT", site.token("admin"))
    expect(part(page, "Queue")).to_contain_text(MARKUP)
    unfold(page, "Remove this article")
    page.get_by_label("Reason for the log").fill("It names a child.")
    page.get_by_label("Never let this text").check()
    assert_usable(page)
    press(page, "Remove it for good")

    expect(part(page, "Queue")).to_contain_text("Nothing waits")
    assert site.try_submit(text=REPORT)["errors"][0]["code"] == "FORBIDDEN"


def test_an_admin_runs_the_site_without_the_command_line(site, on_a_phone):
    reader, admin = site.user(), site.token("admin")
    table = f"claim,rating,url\n{HOAX.replace(',', '')},Four herrings,https://checks.example/1\n"
    page = on_a_phone("/admin", admin)

    unfold(page, "Change")
    press(page, "Make reviewer")
    expect(page.get_by_role("listitem").filter(has_text=reader.username)).to_contain_text(
        "Reviewer"
    )
    assert_usable(page)
    with web_server({"/": table.encode()}) as feed:
        page.goto("/admin?part=subscriptions")
        page.get_by_label("Address").fill(feed.url)
        page.get_by_label("It holds").select_option("FACT_CHECKS")
        press(page, "Subscribe")
        expect(part(page, "Subscriptions")).to_contain_text("1 listed")
    press(page, "Poll them all now")
    expect(part(page, "Subscriptions")).to_contain_text("Failing")
    assert_usable(page)
    page.goto("/admin?part=checkers")
    press(page, "Let its checks count")
    expect(part(page, "Approved")).to_contain_text("A reviewer approved it")
    assert_usable(page)
    page.goto("/admin?part=ratings")
    press(page, "It means false")
    expect(page.locator("main")).to_contain_text("Every rating is understood")
    assert site.submit(HOAX)["verdict"]["basis"] == "FACT_CHECK"
    page.goto("/admin?part=imports")
    rows = f'text,label\n"{RANT}",fake\nA notice,perhaps\n'.encode()
    file = {"name": "news.csv", "mimeType": "text/csv", "buffer": rows}
    page.get_by_label("File", exact=True).set_input_files(file)
    press(page, "Import")

    expect(part(page, "Latest imports")).to_contain_text(
        "Done: 1 imported, 0 already stored, 1 left"
    )
    unfold(page, "1 bad row")
    expect(part(page, "Latest imports")).to_contain_text("perhaps")
    assert_usable(page)


def test_a_reviewed_article_has_a_page_for_those_who_run_no_scripts(site):
    reviewer, article = site.token("reviewer"), site.submit(REPORT, title=MARKUP)
    assert "og:title" not in site.http.get(path_of(article)).text
    site.review(reviewer, article, "FAKE", f"No such meeting. {MARKUP}")

    page = html.fromstring(site.http.get(path_of(article)).text)

    tags = {each.get("property"): each.get("content") for each in page.xpath("//meta[@property]")}
    [markup] = map(json.loads, page.xpath("//script[@type='application/ld+json']/text()"))
    shown = page.get_element_by_id("main")
    assert (tags["og:title"], markup["claimReviewed"]) == (f"Fake: “{MARKUP}”", MARKUP)
    assert markup["url"] == tags["og:url"] == f"http://127.0.0.1:8000{path_of(article)}"
    assert f"No such meeting. {MARKUP}" in shown.text_content()
    assert "Reviewed by reviewer-" in shown.text_content()
    assert (shown.xpath(".//time/@datetime"), shown.xpath(".//img")) == (
        [markup["datePublished"][:10]],
        [],
    )
    site.act("withdrawReview", reviewer, articleId=article["id"])
    assert "ld+json" not in site.http.get(path_of(article)).text


def test_graphiql_runs_a_query_without_any_other_site(site, visit):
    graphiql.download(site.settings.cache)
    site.submit(REPORT, title="Budget passes")
    page = visit("/graphql")

    page.get_by_role("button", name="Execute query").click()

    expect(page.locator(".result-window")).to_contain_text("Budget passes")
