"""`Query.check` judges a text and stores nothing."""

from tests.outside import web_server
from tests.outside.pages import article_page
from tests.stories import HOAX, REPORT, REWORDED_HOAX, filler

CHECK = """query($input: SubmitArticleInput!) { check(input: $input) {
    title verdict { label basis reasons signals { value } } article { id requestCount }
    checkedClaim { factCheck { claim } }
} }"""
EVERYTHING = """CALL () { MATCH (n) RETURN n AS x UNION ALL MATCH ()-[r]->() RETURN r AS x }
    RETURN properties(x) AS held ORDER BY elementId(x)"""


def check(site, **given):
    return site.ask(CHECK, input=given)["check"]


def test_a_text_a_page_and_a_link_to_it_are_judged_and_leave_no_trace(open_site):
    site = open_site(links_fetched=3, fetch_allowed_hosts="127.0.0.1")
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    site.settle()
    before = site.cypher(EVERYTHING)

    with web_server({"/a": article_page("Bikes are out", [f"{HOAX}.", REPORT])}) as server:
        texts = (REWORDED_HOAX, f"{filler(8)}\n\n{HOAX}.", f"{server.url}/a", f"Wow {server.url}/a")
        answers = [check(site, text=text) for text in texts]

    for found in answers:
        assert (found["verdict"]["label"], found["article"]) == ("FAKE", None)
        assert found["checkedClaim"] == {"factCheck": {"claim": HOAX}}
    assert site.cypher(EVERYTHING) == before


def test_a_public_text_is_found_and_counts_as_a_request(site):
    article = site.review(site.token("reviewer"), site.submit(REPORT), "REAL")

    found = check(site, text=REPORT.upper())

    assert found["article"] == {"id": article["id"], "requestCount": 2}
    assert found["verdict"]["basis"] == "REVIEW"


def test_it_shares_the_rate_limit_and_the_refusals_of_submitting(open_site):
    site = open_site(rate_limits=True, submissions_per_minute=2)

    assert site.error(CHECK, input={"text": " "})["code"] == "INVALID"
    site.submit(HOAX)
    assert site.error(CHECK, input={"text": REPORT})["code"] == "RATE_LIMITED"


def test_a_short_rumour_gets_advice_and_no_signal_that_leans_real(site):
    verdict = check(site, text="I heard the tap water in Norvale is poisoned")["verdict"]

    assert [each["value"] for each in verdict["signals"]] == [None] * 5
    assert "Ask the sender where it comes from" in verdict["reasons"][1]


def test_a_headline_on_the_first_line_is_the_title(site):
    text = f"Council approves the budget\r\n\r\n{REPORT}"

    assert check(site, text=text)["title"] == site.submit(text)["title"] == text[:27]
    assert check(site, text=f"Dear all of you,\n{REPORT}")["title"] is None
    assert check(site, text=REPORT.replace(" approved", "\napproved"))["title"] is None
