"""Links, phone numbers and accounts are part of what a message says."""

import pytest

from tests.outside import Answer, web_server
from tests.outside.pages import article_page
from tests.stories import HOAX, RANT, REPORT

NOTICE = (
    "Harbour Bank: we have updated our terms of service. Please read and confirm the changes to "
    "your account before 30 June at https://harbourbank.example/terms"
)
CHEESE = "https://hoaxherald.example/cheese"
ANSWER = """verdict { label basis status reasons }
    checkedClaim { stance factCheck { label reviewedArticle { id } } }
    links { url domain article { id } }"""
AT_URL = "query($url: String) { article(url: $url) { id } }"
TRUST = '{ source(domain: "hoaxherald.example") { trust { score articleCount } } }'


@pytest.fixture
def editor(site):
    return site.token("reviewer")


@pytest.fixture
def cheese(site, editor):
    site.rate(editor, "hoaxherald.example", 0.02)
    return site.review(editor, site.submit(RANT, editor, url=CHEESE, title="Moon cheese"), "FAKE")


def answer(site, text):
    """What `check` says of a new text, which has to be what `submitArticle` then says."""
    query = f"query($input: SubmitArticleInput!) {{ check(input: $input) {{ {ANSWER} }} }}"
    checked = site.ask(query, input={"text": text})["check"]
    assert site.article(site.submit(text), ANSWER) == checked
    return checked


@pytest.mark.parametrize(
    ("genuine", "changes"),
    [
        (
            "https://harbourbank.example/terms",
            [
                "https://harbour-bank-login.example/terms",
                "harbour-bank-login.example/terms",
                "harbour-bank.example",
                "https://harbourbank.example@phish.example/terms",
                "https://harbourbаnk.example/terms",
                "https://harbourbank.example/terms https://phish.example/now",
                "https://harbourbank.example/terms or call 020 7946 0999",
            ],
        ),
        ("020 7946 0018", ["020 7946 0019", "+44 7700 900 123", "https://phish.example/a"]),
        ("GB33 BUKB 2020 1555 5555 55", ["GB94 BARC 1020 1530 0934 59"]),
        ("help@harbourbank.example", ["help@harbour-bank.example"]),
    ],
)
def test_an_altered_copy_of_a_genuine_notice_is_a_warning(site, editor, genuine, changes):
    notice = NOTICE.replace("https://harbourbank.example/terms", genuine)
    site.review(editor, site.submit(notice), "REAL")
    site.settle()

    for other in changes:
        found = answer(site, notice.replace(genuine, other))

        assert (found["verdict"]["label"], found["checkedClaim"]) == ("UNCERTAIN", None), other
        assert "altered copy of a genuine message" in found["verdict"]["reasons"][0]


def test_the_warning_names_both_sites_even_if_the_genuine_notice_comes_later(site, editor):
    phishing = site.submit(NOTICE.replace("harbourbank", "harbour-bank-login"))

    site.review(editor, site.submit(NOTICE), "REAL")
    site.settle()

    warning = site.article(phishing)["verdict"]["reasons"][0]
    assert "harbour-bank-login.example" in warning
    assert "harbourbank.example" in warning


def test_a_true_copy_stays_real_beside_a_forgery_that_was_found_fake(site, editor):
    site.review(editor, site.submit(NOTICE), "REAL")
    site.review(editor, site.submit(NOTICE.replace("harbourbank", "phish")), "FAKE")
    site.settle()

    copy = answer(site, f"12/03/26, 9:14 am - +44 7700 900123: {NOTICE}?utm_source=sms")
    moved = answer(site, NOTICE.replace("harbourbank", "phish-two"))

    assert copy["verdict"]["status"] == "VERIFIED"
    assert (moved["verdict"]["label"], moved["verdict"]["basis"]) == ("FAKE", "MODEL")


def test_an_article_may_be_sent_with_its_own_address(site, editor):
    url = "https://herald.example/budget"
    site.review(editor, site.submit(REPORT, editor, url=url), "REAL")
    site.settle()

    assert answer(site, f"{REPORT}\n{url}")["verdict"]["label"] == "REAL"


def test_a_review_of_a_few_words_around_a_link_goes_with_the_link(site, editor):
    earlier = site.submit("Unbelievable, what the mayor did! https://video.example/v/333")
    reviewed = site.submit("Look at this https://video.example/v/333")
    site.review(editor, reviewed, "FAKE")
    site.settle()

    other_link = answer(site, "Look at this https://video.example/v/444")
    other_words = answer(site, "My cousin sent me https://video.example/v/333 this morning")

    assert (other_link["verdict"]["basis"], other_link["checkedClaim"]) == ("NONE", None)
    assert other_words["checkedClaim"]["factCheck"]["reviewedArticle"]["id"] == reviewed["id"]
    assert site.article(earlier)["verdict"]["label"] == "FAKE"


def test_a_bare_link_has_its_pages_verdict_for_as_long_as_that_stands(site, editor, cheese):
    text = f"Have you seen this?? {CHEESE}/amp/"

    found = answer(site, text)
    site.act("withdrawReview", editor, articleId=cheese["id"])
    site.settle()

    assert (found["verdict"]["label"], found["verdict"]["basis"]) == ("FAKE", "FACT_CHECK")
    assert found["checkedClaim"]["factCheck"]["reviewedArticle"]["id"] == cheese["id"]
    assert found["links"][0]["article"]["id"] == cheese["id"]
    assert site.submit(text)["verdict"]["basis"] == "MODEL"


def test_a_text_that_warns_against_a_link_is_not_fake(site, cheese):
    for warning in ("Do not believe this:", "Beware of", "Total nonsense", "Лучше забудь про"):
        found = answer(site, f"{warning} {CHEESE}")

        assert found["verdict"]["label"] != "FAKE", warning
        assert found["checkedClaim"]["factCheck"]["label"] == "FAKE"


def test_a_page_that_cannot_be_read_is_known_by_its_site(site, cheese):
    before = site.ask(TRUST)

    found = answer(site, "Read this before your jab https://hoaxherald.example/story")

    assert "hoaxherald.example, which is rated 0.02" in found["verdict"]["reasons"][0]
    assert site.ask(TRUST) == before


def test_a_claim_borrows_nothing_from_a_good_papers_link(site, editor):
    url = "https://goodpaper.example/budget"
    site.rate(editor, "goodpaper.example", 0.95)
    site.review(editor, site.submit(REPORT, editor, url=url), "REAL")

    claim, bare = answer(site, f"Bleach cures flu {url}"), answer(site, f"Look at this {url}")

    assert (claim["verdict"]["basis"], claim["checkedClaim"]) == ("NONE", None)
    assert bare["verdict"]["label"] == "REAL"


def test_a_hoax_stays_a_copy_beside_any_link(site, editor):
    site.add_fact_check(editor, HOAX, "False")

    found = answer(site, f"{HOAX} https://goodpaper.example/budget")

    assert (found["verdict"]["label"], found["verdict"]["basis"]) == ("FAKE", "FACT_CHECK")


def test_every_address_of_a_stored_page_finds_it_without_a_request(site, cheese):
    for address in (
        "hoaxherald.example/cheese",
        "m.hoaxherald.example/cheese?amp=1",
        "hxxps://hoaxherald[.]example/cheese",
        f"https://web.archive.org/web/20260312/{CHEESE}",
        f"https://www.google.com/url?q={CHEESE}",
    ):
        assert site.submit(address)["id"] == cheese["id"]
        assert site.ask(AT_URL, url=address)["article"]["id"] == cheese["id"]


def test_a_few_of_a_messages_links_are_fetched_through_the_guard(open_site):
    site = open_site(links_fetched=2, fetch_allowed_hosts="127.0.0.1")
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    routes = {"/a": article_page("Bikes are out", [f"{HOAX}.", REPORT]), "/b": Answer(status=500)}
    with web_server(routes) as server:
        links = " ".join(f"{server.url}/{name}" for name in "abc")
        found = site.submit(f"Look at this {links}")
        site.submit(f"Look: {server.url.replace('127.0.0.1', 'localhost')}/c")
        site.submit(f"Do not open {server.url}/c")

    assert sorted(request.path for request in server.requests) == ["/a", "/b"]
    assert (found["verdict"]["label"], found["verdict"]["basis"]) == ("FAKE", "FACT_CHECK")


def test_the_keys_of_a_store_from_an_earlier_release_are_made_anew(site, editor):
    page = site.submit(REPORT, editor, url="https://m.herald.example/budget/amp")
    message = site.submit("Look at this https://herald.example/budget")
    site.settle()
    site.cypher("MATCH (p:Page) SET p.address = p.key WITH p MATCH (l:Link) DETACH DELETE l")
    assert site.ask(AT_URL, url="m.herald.example/budget/amp")["article"]["id"] == page["id"]

    site.cypher("MATCH (m:Migration {number: 6}) DELETE m")
    site.command("migrate")
    site.settle()

    assert site.ask(AT_URL, url="herald.example/budget")["article"]["id"] == page["id"]
    assert site.article(message, "links { article { id } }")["links"] == [
        {"article": {"id": page["id"]}}
    ]
