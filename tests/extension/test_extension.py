"""The loaded extension against a real server. One module, so that Chromium starts once."""

import json
import re
import socket

import pytest
from playwright.sync_api import expect

from tests.extension.browser import CHROMIUM, EXTENSION, open_browser
from tests.extension.search_pages import LAYOUTS, searxng
from tests.outside.pages import article_page
from tests.outside.server import Answer, web_server
from tests.stories import HOAX, RANT, REPORT, REWORDED_HOAX

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CHROMIUM, reason="needs chromium on PATH")]

MARKUP = '<img src="x" onerror="alert(1)">'
IS_ARTICLE = '<meta property="og:type" content="article">'
NO_BADGE = ["", "Newsweave"]
ALL_SITES = ("http://*", "https://*")


# After Neo4j, whose fixture cannot call asyncio.run once Playwright's loop is running.
@pytest.fixture(scope="module")
def chromium(neo4j, tmp_path_factory):
    with open_browser(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture
def site(open_site, monkeypatch):
    resolve = socket.getaddrinfo

    def resolve_to_loopback(_host, *rest, **options):
        return resolve("127.0.0.1", *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", resolve_to_loopback)
    return open_site(fetch_allowed_hosts="herald.example", worker=False)


@pytest.fixture
def relay(site):
    """The server as the extension knows it. It passes requests on, and remembers them."""

    def forward(request):
        kept = ("content-type", "authorization", "origin")
        headers = {name: request.headers[name] for name in kept if name in request.headers}
        reply = site.http.post("/graphql", content=request.body, headers=headers)
        return Answer(reply.json(), reply.status_code)

    with web_server({"/graphql": forward}) as server:
        yield server


@pytest.fixture
def web():
    page = article_page("Council passes its budget", [REPORT], IS_ARTICLE)
    with web_server({"/favicon.ico": b"", "/budget": page}) as server:
        yield server


@pytest.fixture
def browser(chromium, relay, web):
    chromium.configure(relay.url)
    relay.requests.clear()
    yield chromium
    chromium.reset()
    assert chromium.take_errors() == []


def at(web, name, path=""):
    return web.url.replace("127.0.0.1", f"{name}.example") + path


def sent(relay):
    return [json.loads(request.body)["variables"] for request in relay.requests]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).press("Enter")


def check(browser, page):
    popup = browser.popup(page)
    press(popup, "Check this page")
    expect(popup.locator(".verdict")).to_be_visible()
    return popup


def sign_in(popup, password):
    popup.get_by_label("Username").fill("ada")
    popup.get_by_label("Password").fill(password)
    press(popup, "Sign in")


def test_it_is_installed_without_access_to_any_site_and_writes_no_markup():
    manifest = json.loads((EXTENSION / "manifest.json").read_text())
    code = "".join(path.read_text() for path in EXTENSION.rglob("*.js"))

    assert manifest["permissions"] == ["activeTab", "contextMenus", "scripting", "storage"]
    assert not {"host_permissions", "content_scripts", "web_accessible_resources"} & set(manifest)
    assert re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write", code) == []


def test_nothing_is_sent_until_asked_and_then_only_the_address(browser, relay, site, web):
    web.routes["/search"] = searxng(["https://herald.example/a"])
    assert browser.origins() == [f"{relay.url}/*"]
    # Access alone must not start anything.
    browser.hold(*ALL_SITES)
    browser.visit(at(web, "search", "/search"))
    address = at(web, "herald", "/budget")
    page = browser.visit(f"{address}#my-place")
    popup = browser.popup(page)
    expect(popup.locator("main")).to_contain_text("become public")
    assert (sent(relay), browser.badge(page)) == ([], NO_BADGE)

    popup.bring_to_front()
    press(popup, "Check this page")

    expect(popup.locator("h1")).to_have_text("Uncertain")
    [article] = site.ask("{ articles { nodes { id verdict { reasons } } } }")["articles"]["nodes"]
    expect(popup.locator("li")).to_have_text(article["verdict"]["reasons"])
    report = popup.get_by_role("link", name="Full report")
    expect(report).to_have_attribute("href", f"{relay.url}/articles/{article['id']}")
    assert sent(relay) == [{"input": {"url": address}}]
    assert browser.badge(page) == ["!", "Newsweave: Uncertain"]

    page.reload()
    browser.until(lambda: browser.badge(page)[0] == "!")
    page.evaluate("history.pushState(null, '', '/another-story')")
    browser.until(lambda: browser.badge(page) == NO_BADGE)


def test_the_toolbar_icon_checks_a_page_without_lasting_access_to_its_site(browser, relay, web):
    page = browser.visit(at(web, "herald", "/budget"))
    popup = browser.press_icon(page)

    popup.evaluate("({body}) => body.querySelector('button').click()")

    browser.until(lambda: "Uncertain" in popup.evaluate("({body}) => body.innerText"))
    assert popup.evaluate("({body}) => body.offsetHeight") <= 600
    assert browser.badge(page) == ["!", "Newsweave: Uncertain"]
    assert browser.origins() == [f"{relay.url}/*"]


def test_a_reader_signs_in_and_votes_and_only_votes_carry_the_token(browser, relay, site, web):
    token = site.sign("register", "ada", "a long passphrase")["token"]
    page = browser.visit(at(web, "herald", "/budget"))
    popup = check(browser, page)
    popup.get_by_text("Sign in to vote").press("Enter")
    sign_in(popup, "the wrong one")
    expect(popup.locator("#status.bad")).to_contain_text("password")
    sign_in(popup, "a long passphrase")

    press(popup, "Fake")
    expect(popup.get_by_role("button", name="Fake", pressed=True)).to_be_focused()
    votes = "{ account { votes { nodes { choice } } } }"
    assert site.ask(votes, token)["account"]["votes"]["nodes"] == [{"choice": "FAKE"}]

    popup = browser.popup(page)
    expect(popup.locator("section")).to_contain_text("Fake: 1")
    press(popup, "Fake")
    expect(popup.locator("section")).to_contain_text("Nobody has voted yet.")

    popup = check(browser, browser.visit(at(web, "herald", "/budget")))
    with_token = ["authorization" in request.headers for request in relay.requests]
    assert with_token == [False, False, False, True, True, False]

    site.act("signOutEverywhere", token)
    press(popup, "Real")
    expect(popup.get_by_role("status")).to_contain_text("Sign in again")
    expect(popup.get_by_text("Sign in to vote")).to_be_visible()


def test_selected_text_is_shown_first_and_sent_alone_and_markup_stays_text(browser, relay, site):
    text = f"{MARKUP} {RANT}"
    site.review(site.token("reviewer"), site.submit(text, title=MARKUP), "FAKE", f"See {MARKUP}")
    # This fails unless the menu has the item.
    browser.worker.evaluate("chrome.contextMenus.update('selection', {})")

    window = browser.choose_menu_item(text)
    expect(window.locator("blockquote")).to_have_text(text)
    assert sent(relay) == []
    press(window, "Check this text")

    expect(window.locator("h1")).to_have_text("Fake")
    expect(window.locator(".subject")).to_have_text(MARKUP)
    expect(window.get_by_role("list").first).to_contain_text(MARKUP)
    expect(window.locator("main img")).to_have_count(0)
    assert sent(relay) == [{"input": {"text": text}}]


def test_a_result_leads_with_the_fact_check_and_its_markup_stays_text(browser, site):
    known = {"url": "https://checks.example/1", "publishedAt": "2020-03-02T12:00:00Z"}
    site.add_fact_check(site.token("reviewer"), HOAX, "False", publisher=MARKUP, **known)

    window = browser.choose_menu_item(REWORDED_HOAX)
    press(window, "Check this text")

    expect(window.locator("h1")).to_have_text("Likely fake")
    lead = window.locator(".checked:first-child")
    for shown in ("False", HOAX, "Mar 2, 2020", REWORDED_HOAX):
        expect(lead).to_contain_text(shown)
    expect(lead.get_by_role("link", name=MARKUP)).to_have_attribute("href", known["url"])
    assert site.events() == []
    press(window, "Publish it")
    expect(window.get_by_role("link", name="Full report and discussion")).to_be_visible()
    assert len(site.events()) == 1


def test_a_local_address_needs_a_plain_yes_and_a_refusal_is_explained(browser, relay, site, web):
    popup = browser.popup(browser.visit(f"{web.url}/budget"))
    expect(popup.locator(".notice")).to_contain_text("looks private")
    assert sent(relay) == []

    press(popup, "Send it anyway")

    [refusal] = site.try_submit(url=f"{web.url}/budget")["errors"]
    expect(popup.get_by_role("status")).to_have_text(refusal["message"])


def test_each_search_layout_is_marked_from_one_request_of_host_names(browser, relay, site, web):
    reviewer = site.token("reviewer")
    site.rate(reviewer, "herald.example", 0.9)
    site.rate(reviewer, "rumours.example", 0.1)
    hosts = ["rumours.example", "www.herald.example", "stranger.example", "rumours.example"]
    urls = [f"https://{host}/story?id={n}" for n, host in enumerate([*hosts, "wiki.internal"])]
    risky = "✕ High risk · trust 10 of 100 Better trusted on this page: herald.example"
    trusted = "✓ Low risk · trust 90 of 100 ★ Better-trusted result"
    browser.configure(relay.url, search_site=at(web, "search"))
    signed_in = {"account": {"token": reviewer, "username": "reviewer"}}
    browser.worker.evaluate("values => chrome.storage.session.set(values)", signed_in)
    page = browser.context.new_page()

    for layout in LAYOUTS:
        relay.requests.clear()
        web.routes["/search"] = layout(urls)
        page.goto(at(web, "search", f"/search?q=private+words+{layout.__name__}"))

        marks = page.locator(".newsweave-mark")
        expect(marks).to_have_text([risky, trusted, "? Unknown source · no record yet", risky])
        assert sent(relay) == [{"domains": sorted(set(hosts))}], layout.__name__
        assert not {"authorization", "cookie", "referer"} & set(
            map(str.lower, relay.requests[0].headers)
        )


def test_results_are_marked_on_request_and_no_site_borrows_a_trusted_mark(browser, site, web):
    site.rate(site.token("reviewer"), "norvaleherald.example", 0.9)
    urls = [
        "https://stranger.example/url?q=https://norvaleherald.example/",
        "https://norvaleheraid.example/",
    ]
    web.routes["/search"] = searxng(urls)
    page = browser.visit(at(web, "search", "/search"))
    popup = browser.popup(page)

    press(popup, "Mark the results")

    expect(popup.get_by_role("status")).to_have_text("Results marked: 2.")
    expect(page.locator(".newsweave-mark")).to_have_text(
        ["? Unknown source · no record yet", "✕ High risk · name resembles norvaleherald.example"]
    )


def test_automatic_checking_sends_public_articles_only_and_gives_its_access_back(
    browser, relay, site, web
):
    address = at(web, "herald", "/budget")
    canonical = f'{IS_ARTICLE}<link rel="canonical" href="/budget">'
    web.routes["/budget"] = article_page("Council passes its budget", [REPORT], canonical)
    web.routes["/inbox"] = article_page("Your mail", [RANT])
    web.routes["/shared"] = article_page("For you", [RANT], IS_ARTICLE)
    hidden = f'{IS_ARTICLE}<meta name="robots" content="noindex">'
    web.routes["/draft"] = article_page("A draft", [RANT], hidden)
    browser.allow(*ALL_SITES)
    browser.configure(relay.url, automatic="Show known verdicts automatically")
    relay.requests.clear()

    browser.visit(f"{web.url}/budget")
    for path in ("/inbox", "/draft", "/shared?key=secret"):
        browser.visit(at(web, "herald", path))
    browser.visit(f"{address}?reader=secret")
    browser.until(lambda: relay.requests)
    browser.configure(relay.url, automatic="Check every article automatically")
    assert sent(relay) == [{"url": address}, {}]
    assert site.ask("{ stats { articles } }")["stats"]["articles"] == 0

    page = browser.visit(address)
    browser.until(lambda: browser.badge(page) == ["!", "Newsweave: Uncertain"])

    browser.configure(relay.url, automatic="Check only when I ask")
    assert browser.origins() == [f"{relay.url}/*"]


def test_another_server_is_tried_and_never_gets_the_old_ones_token(browser, web):
    browser.worker.evaluate("chrome.storage.session.set({account: {token: 'old'}})")
    web.routes["/graphql"] = "A page of some other program"

    browser.configure(web.url)

    expect(browser.options.get_by_role("status")).to_contain_text("did not answer as Newsweave")
    assert browser.worker.evaluate("chrome.storage.session.get()") == {}
    assert browser.origins() == [f"{web.url}/*"]
