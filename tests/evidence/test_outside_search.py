from tests.outside import GOOGLE_KEY, Answer, google_claim, google_fact_checks, searxng
from tests.stories import HOAX


def facts(site, article):
    return site.article(article)["verdict"]["signals"][1]


def test_web_results_count_from_trusted_sources_only_and_never_colour(open_site):
    results = [{"url": "https://herald.example/a", "title": HOAX, "content": "The vote was close."}]
    with searxng(results) as search:
        site = open_site(searxng_url=search.url)
        untrusted = site.submit(HOAX)
        site.settle()
        assert facts(site, untrusted)["value"] is None

        site.rate(site.token("reviewer"), "herald.example", 0.9)
        search.next_answers.append(Answer("Slow down", 429, {"Retry-After": "1"}))
        article = site.submit(f"{HOAX}!")
        site.settle()

    assert facts(site, article)["value"] > 0.5
    assert facts(site, untrusted)["value"] > 0.5
    assert "herald.example/a" in facts(site, article)["explanation"]
    assert site.article(article)["verdict"]["label"] == "UNCERTAIN"
    assert search.requests[0].query["q"] == HOAX


def test_a_fact_check_from_google_is_shown_and_counts_once_its_site_is_approved(open_site):
    with google_fact_checks([google_claim(HOAX, "False")]) as google:
        site = open_site(google_fact_check_key=GOOGLE_KEY, google_fact_check_url=google.url)
        article = site.submit(HOAX)
        site.settle()
        shown = site.article(article, "factChecks { factCheck { approved } } verdict { basis }")

        approve = 'mutation { approveFactChecker(domain: "checkers.example") { errors { code } } }'
        site.ask(approve, site.token("reviewer"))
        site.settle()

    assert shown == {
        "factChecks": [{"factCheck": {"approved": False}}],
        "verdict": {"basis": "NONE"},
    }
    assert site.article(article)["verdict"]["label"] == "FAKE"
