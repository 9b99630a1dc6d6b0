import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.pictures import saved, screenshot
from tests.stories import HOAX, RANT, REPORT
from tests.web.pages import light, part, path_of, press, settled
from workflows.readers import comments

SPAM = "WINNER!! You have won a FREE prize of 1000 pounds! Text WIN to 80000 now to claim"
REMARK = "The minutes give the same figure."
MARKUP = '<img src="x" onerror="alert(1)"><b>bold</b>'
# Lets a test cut the page's connection, and keep it from making another.
UNSTEADY_NETWORK = """
    window.WebSocket = class extends WebSocket {
        constructor(...given) {
            super(...given);
            window.socket = this;
        }
        send(message) { window.cut ? this.close() : super.send(message); }
    };
"""
HAND_OVER = """(box, [gesture, bytes]) => {
    const carried = new DataTransfer();
    carried.items.add(new File([new Uint8Array(bytes)], "shot.png", { type: "image/png" }));
    const given = { bubbles: true, clipboardData: carried, dataTransfer: carried };
    box.dispatchEvent(new (gesture === "paste" ? ClipboardEvent : DragEvent)(gesture, given));
}"""


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1")


def post(page, text):
    page.get_by_label("Add to the discussion").fill(text)
    press(page, "Post")


def comment(site, article, text):
    given = {"articleId": article["id"], "text": text}
    return site.mutate(
        "postComment", "PostCommentInput", site.token(), "{ comment { id } }", **given
    )["comment"]


def test_a_checked_text_gets_a_likely_verdict_with_its_telling_words_marked(site, visit):
    page, text = visit("/"), f"🚨🚨🚨 {RANT}"

    page.get_by_label("Link or text").fill(text)
    page.keyboard.press("Control+Enter")

    expect(light(page)).to_have_text("Likely fake")
    expect(part(page, "Verdict")).to_contain_text("this is an estimate")
    expect(part(page, "The five signals").get_by_role("listitem")).to_have_count(5)
    expect(page.get_by_label("Link or text")).to_have_value(text)
    assert site.events() == []
    press(page, "Publish it")
    expect(page.locator(".prose")).to_be_visible()
    settled(page)
    explained = site.article({"id": page.url.split("/")[-1]}, "explanation { words { word } }")
    marked = {each.lower() for each in page.locator(".prose mark").all_inner_texts()}
    assert marked and marked <= {each["word"] for each in explained["explanation"]["words"]}
    assert marked.isdisjoint({"the", "is", "you", "this"})
    expect(page.locator(".prose")).to_have_text(text)
    expect(page.locator("#demo")).to_be_hidden()


def test_a_pasted_headline_is_the_heading_and_is_not_repeated_in_the_body(site, visit):
    page = visit(path_of(site.submit(f"Council approves the budget\n\n{REPORT}")))

    settled(page)
    expect(page.locator("h1")).to_have_text("Council approves the budget")
    expect(page.locator(".prose p")).to_have_text(["Council approves the budget", REPORT])
    expect(part(page, "Verdict")).to_contain_text("reads like real news")


@pytest.mark.images
@pytest.mark.parametrize("gesture", ["paste", "drop"])
def test_a_screenshot_is_read_into_the_box_where_it_can_be_corrected(
    site, open_site, visit, gesture
):
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    page = visit(open_site(images=True).url)
    settled(page)

    page.get_by_label("Link or text").evaluate(HAND_OVER, [gesture, [*saved(screenshot(HOAX))]])

    expect(light(page)).to_have_text("Fake")
    expect(page.get_by_label("Link or text")).to_have_value(HOAX)
    page.get_by_label("Link or text").fill(HOAX.replace("will", "will not"))
    press(page, "Check")
    expect(part(page, "Verdict")).to_contain_text("seems to deny")
    assert site.events() == []


def test_a_new_readers_vote_and_comment_show_at_once_in_a_second_tab(site, visit):
    path = path_of(site.submit(REPORT))
    watcher, voter = visit(path), visit(path)
    voter.get_by_role("link", name="Sign in to vote").click()
    voter.get_by_role("link", name="Create an account").click()
    voter.get_by_label("Name").fill("ada")
    voter.get_by_label("Password").fill("a long passphrase")
    voter.keyboard.press("Enter")

    press(part(voter, "Readers’ votes"), "Fake")
    post(voter, REMARK)

    expect(part(watcher, "Readers’ votes")).to_contain_text("1 vote.")
    expect(watcher.get_by_role("log")).to_contain_text(REMARK)
    expect(voter.get_by_role("log").get_by_role("listitem")).to_have_count(1)
    voter.get_by_role("button", name="Fake", pressed=True).click()
    expect(part(watcher, "Readers’ votes")).to_contain_text("Nobody has voted")


def test_what_happened_while_the_connection_was_down_arrives_when_it_is_back(site, visit):
    article = site.submit(REPORT)
    page = visit(path_of(article), prepare=lambda page: page.add_init_script(UNSTEADY_NETWORK))
    settled(page)
    expect(page.locator(".live")).to_have_text("Live")
    page.evaluate("window.cut = true; socket.close()")
    expect(page.locator(".live")).to_have_text("Reconnecting…")

    comment(site, article, REMARK)
    site.review(site.token("reviewer"), article, "FAKE")
    expect(light(page)).not_to_have_text("Fake")
    page.evaluate("window.cut = false")

    expect(light(page)).to_have_text("Fake")
    expect(page.get_by_role("log").locator(".said")).to_have_text([REMARK])


def test_the_browser_solves_the_challenge_and_plain_spam_goes_to_a_moderator(
    site, visit, monkeypatch
):
    monkeypatch.setattr(comments, "_CHALLENGE_COST", 100)
    monkeypatch.setattr(comments, "PLAIN_FROM", 2)
    article = site.submit(REPORT)
    page = visit(path_of(article), site.token("reviewer"))

    with page.expect_request(lambda request: "answerChallenge" in (request.post_data or "")):
        post(page, SPAM)
    expect(part(page, "Discussion")).to_contain_text("Posted.")
    monkeypatch.setattr(comments, "PLAIN_FROM", 0)
    post(page, f"{SPAM} again")

    expect(part(page, "Discussion")).to_contain_text("waits for a moderator")
    expect(page.locator(".said")).to_have_text([SPAM])
    page.get_by_role("link", name="Review", exact=True).click()
    press(part(page, "Held comments"), "Approve")
    expect(part(page, "Held comments")).to_contain_text("No comment waits")
    assert site.article(article, "comments { totalCount }")["comments"]["totalCount"] == 2


def test_a_reviewer_rates_a_queued_source_and_decides_an_article(site, visit):
    token = site.token("reviewer")
    article = site.submit(REPORT, token, url="https://herald.example/budget")
    page = visit("/review?kind=SOURCE", token)

    page.get_by_label("Your reasons").fill("It prints corrections.")
    press(page, "Reliable")
    expect(part(page, "Queue")).to_contain_text("Nothing waits")
    page.goto(path_of(article))
    page.get_by_label("Your finding").fill(REMARK)
    page.get_by_label("You found it").select_option("REAL")
    press(page, "Publish the review")

    expect(light(page)).to_have_text("Real")
    expect(part(page, "Verdict")).to_contain_text(REMARK)
    expect(part(page, "The source")).to_contain_text("Trusted")
    expect(part(page, "The five signals")).to_contain_text(re.compile(r"a trust of \d+ / 100"))


def test_the_verdict_box_leads_with_the_fact_check_and_a_reviewer_confirms_a_match(site, visit):
    token, unsure = site.token("reviewer"), "A viral post claims Norvale will ban bikes in March"
    known = {"url": "https://checks.example/1", "publishedAt": "2020-03-02T09:00:00Z"}
    site.add_fact_check(token, HOAX, "Pants on fire", publisher="Checkers", **known)
    article, *_ = [site.submit(unsure, reader) for reader in (None, token, site.token())]
    page = visit(path_of(article), token)

    box = part(page, "Verdict")
    expect(box.get_by_role("heading").first).to_have_text("This claim was checked")
    for shown in (HOAX, "Checkers", "Mar 2, 2020", "Pants on fire", unsure):
        expect(box.locator(".checked")).to_contain_text(shown)
    expect(box.get_by_role("link", name="Read the fact-check")).to_have_attribute(
        "href", known["url"]
    )
    page.goto("/review?kind=MATCH")
    press(page, "It makes this claim")
    expect(part(page, "Queue")).to_contain_text("Nothing waits")
    page.goto(path_of(article))

    expect(light(page)).to_have_text("Fake")
    expect(box).to_contain_text("A reviewer confirmed")


def test_markup_is_text_and_only_web_addresses_are_links(site, visit):
    article = site.submit(HOAX, title=MARKUP)
    site.add_fact_check(
        site.token("reviewer"), HOAX, "False", title="A check", url="https://checks.example/1"
    )
    site.settle()
    # The API refuses such an address, but the page does not lean on that.
    site.cypher("MATCH (f:FactCheck) SET f.url = 'javascript:alert(1)'")
    said = f"{MARKUP} The minutes are at https://council.example/minutes, not javascript:alert(1)"
    comment(site, article, said)

    page = visit(path_of(article))

    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator(".said")).to_have_text(said)
    expect(part(page, "Matching fact-checks")).to_contain_text("A check")
    expect(page.locator("main img, main b")).to_have_count(0)
    links = page.locator("main a:not([href^='/'])")
    expect(links).to_have_text(["https://council.example/minutes"])


def test_the_feed_keeps_its_filters_in_its_address(site, visit):
    site.submit(REPORT, title="Budget approved")
    site.submit(RANT, title="They hide it")
    page = visit("/feed")
    titles = part(page, "Articles").locator("a.title")
    expect(titles).to_have_count(2)

    page.get_by_label("Search").fill("harbour")
    expect(titles).to_have_text(["Budget approved"])
    page.reload()

    expect(titles).to_have_text(["Budget approved"])
    page.get_by_label("Search").fill("zeppelin")
    expect(part(page, "Articles")).to_contain_text("Nothing matches")


def test_a_key_made_on_the_account_page_works_until_it_is_revoked(site, visit):
    token = site.token()
    page = visit("/account", token)

    page.get_by_label("Name of the key").fill("My script")
    press(page, "Create a key")
    key = page.locator(".secret code").inner_text()

    assert site.id_of(key) == site.id_of(token)
    press(page, "Revoke")
    expect(part(page, "API keys")).to_contain_text("You have none")
    assert site.error("{ me { id } }", key)["code"] == "UNAUTHENTICATED"


def test_a_reader_downloads_their_data_changes_their_password_and_leaves(site, visit):
    page = visit("/account", site.token())
    with page.expect_download() as download:
        press(page, "Download your data")
    assert page.locator("h1").inner_text() in download.value.path().read_text()

    page.get_by_text("Change your password").click()
    page.get_by_label("Current password").fill("a password")
    page.get_by_label("New password").fill("a better password")
    press(page, "Change it")
    expect(page.locator("#toast")).to_contain_text("changed")
    page.get_by_text("Delete your account").click()
    page.get_by_label("Password", exact=True).fill("a password")
    press(page, "Delete it for good")
    expect(page.get_by_role("alert").filter(has_text="password")).to_be_visible()
    page.get_by_label("Password", exact=True).fill("a better password")
    press(page, "Delete it for good")

    expect(page.locator("h1")).to_have_text("Sign in")
    assert site.ask("{ stats { users } }")["stats"]["users"] == 0


def test_a_webhook_is_added_with_its_secret_and_deleted(site, visit):
    page = visit("/account", site.token())

    page.get_by_label("Address").fill(f"{site.url}/healthz")
    press(page, "Add a webhook")

    expect(page.locator(".secret code")).to_contain_text("whsec_")
    expect(part(page, "Webhooks")).to_contain_text("Active")
    press(page, "Delete")
    expect(part(page, "Webhooks")).to_contain_text("You have none")


def test_a_void_token_a_missing_article_and_a_silent_server_each_have_a_way_on(visit, complaints):
    page = visit("/articles/nothing", "a-void-token")
    expect(page.locator("h1")).to_have_text("No such article")
    expect(page.get_by_role("link", name="Sign in")).to_be_visible()

    page.route("**/graphql", lambda route: route.abort(), times=1)
    page.get_by_role("link", name="Sources").click()
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    press(page, "Try again")

    expect(part(page, "Sites")).to_contain_text("No source was found")
    complaints[:] = [each for each in complaints if "ERR_FAILED" not in each]


def test_every_view_fits_a_phone_and_axe_finds_nothing_serious_in_light_or_dark(site, visit):
    token = site.token("admin")
    site.rate(token, "norvaleherald.example", 0.9)
    article = site.submit(RANT, token, title="Water", url="https://norvaleherlad.example/water")
    site.add_fact_check(
        token, "Corrupt elites have been secretly poisoning the town's water", "False"
    )
    site.vote(token, article, "FAKE")
    site.act("reportComment", token, commentId=comment(site, article, REMARK)["id"], reason="No.")
    site.settle()
    page = visit("/", token)
    views = ["/feed", "/sources", "/sources/norvaleherlad.example", "/account", "/review"]

    for path in ["/", path_of(article), *views]:
        page.goto(path)
        settled(page)
        for scheme, width in (("light", 1280), ("dark", 360)):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size({"width": width, "height": 800})
            serious = [
                (each["id"], [node["html"] for node in each["nodes"]])
                for each in Axe().run(page).response["violations"]
                if each["impact"] in ("serious", "critical")
            ]

            assert serious == [], (path, scheme)
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path
