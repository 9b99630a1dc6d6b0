import pytest

from core.articles import article_id
from core.submissions import Submission
from core.verdicts import Cause
from tests.harness import ERRORS
from tests.stories import HOAX, REPORT, REWORDED_HOAX, filler
from workflows.articles.storing import MATCHED_AT_ONCE, prepare, store_articles

MATCHES = "factChecks { kind similarity start end factCheck { id claim rating label url } }"
DEBUNK = (
    f'A message that is spreading online says: "{HOAX}". This is a hoax. The mayor\'s office '
    "told us that there is no such plan, and that the claim is false."
)


@pytest.fixture
def editor(site):
    return site.token("reviewer")


def verdict(article):
    return article["verdict"]["label"], article["verdict"]["basis"]


def facts(article):
    return article["verdict"]["signals"][1]["value"]


def test_a_forwarded_copy_is_fake_and_the_reason_names_and_links_the_check(site, editor):
    site.add_fact_check(
        editor, HOAX, "False", url="https://check.example/bikes", publisher="Checkers"
    )

    article = site.submit(f"FWD: 😱😱 {HOAX} 🚲 share this!!")

    assert verdict(article) == ("FAKE", "FACT_CHECK")
    assert article["verdict"]["status"] == "FAKE"
    assert all(
        p in article["verdict"]["reasons"][0] for p in ("Checkers", "False", "check.example/bikes")
    )
    assert site.article(article, MATCHES)["factChecks"][0]["kind"] == "COPY"


@pytest.mark.parametrize("check_first", [True, False])
def test_what_only_resembles_a_hoax_is_shown_and_never_counted(site, editor, check_first):
    texts = [
        HOAX.replace("will ban", "will not ban"),
        DEBUNK,
        HOAX.replace("Norvale", "Eastwick"),
        HOAX.replace("March", "June"),
        "Norvale bicycles",
    ]
    if check_first:
        site.add_fact_check(editor, HOAX, "False")
    articles = [site.submit(text) for text in texts]
    site.add_fact_check(editor, HOAX, "False")
    site.settle()

    for article in articles:
        assert facts(site.article(article)) is None, article["text"]
    for article in articles[:4]:
        assert [m["kind"] for m in site.article(article, MATCHES)["factChecks"]] == ["RELATED"]


def test_a_reworded_claim_is_likely_false(site, editor):
    site.add_fact_check(editor, HOAX, "False")

    article = site.submit(REWORDED_HOAX)

    assert site.article(article, MATCHES)["factChecks"][0]["kind"] == "SAME_CLAIM"
    assert verdict(article) == ("FAKE", "MODEL")
    assert article["verdict"]["status"] == "CLAIM"


def test_a_real_article_lends_its_verdict_to_a_copy_but_not_to_an_invented_sentence(site, editor):
    site.review(editor, site.submit(REPORT), "REAL")

    copy = site.submit(f"FWD: {REPORT}")
    padded = site.submit(f"{REPORT} The mayor was arrested for taking bribes from the builders.")

    assert (verdict(copy), copy["verdict"]["status"]) == (("REAL", "FACT_CHECK"), "VERIFIED")
    assert (padded["verdict"]["status"], facts(padded)) == ("CLAIM", None)


def test_matches_are_not_transitive(site, editor):
    harmless = "The library on Mill Lane will stay open until nine on weekdays during the winter"
    site.review(editor, site.submit(HOAX), "FAKE")
    both = site.submit(f"{harmless}. {HOAX}.")

    further = site.submit(f"{harmless}.")
    site.settle()

    assert verdict(both) == ("FAKE", "FACT_CHECK")
    assert facts(site.article(further)) is None


def test_a_later_fact_check_and_its_withdrawal_reach_the_article_and_its_subscribers(site, editor):
    article = site.submit(f"FWD: {HOAX}")
    with site.socket() as socket:
        socket.subscribe()
        site.await_subscribers()
        check = site.add_fact_check(editor, HOAX, "Pants on fire")
        added = socket.event()
        site.ask(
            f"mutation($id: ID!) {{ withdrawFactCheck(id: $id) {{ {ERRORS} }} }}",
            editor,
            id=check["id"],
        )
        withdrawn = socket.event()

    assert (added["cause"], added["current"]["label"]) == ("evidence", "FAKE")
    assert withdrawn["current"]["label"] == article["verdict"]["label"] == "NOT_ENOUGH_EVIDENCE"
    assert site.article(article, MATCHES)["factChecks"] == []


def test_a_review_reaches_every_earlier_copy_and_so_does_its_withdrawal(site, editor):
    copies = [site.submit(f"FWD: {HOAX} {'!' * n}") for n in range(25)]
    original = site.submit(HOAX)

    site.review(editor, original, "FAKE")
    site.settle()
    assert {verdict(site.article(copy)) for copy in copies} == {("FAKE", "FACT_CHECK")}
    site.ask(
        f"mutation($id: ID!) {{ withdrawReview(articleId: $id) {{ {ERRORS} }} }}",
        editor,
        id=original["id"],
    )
    site.settle()
    assert {site.article(each)["verdict"]["basis"] for each in [original, *copies]} == {"NONE"}


def test_checks_that_disagree_give_uncertain_and_an_unknown_rating_decides_nothing(site, editor):
    site.add_fact_check(editor, HOAX, "Three wobbles", url="https://odd.example/1")
    article = site.submit(HOAX)
    [match] = site.article(article, MATCHES)["factChecks"]
    assert (match["factCheck"]["rating"], match["factCheck"]["label"]) == ("Three wobbles", None)
    assert facts(article) is None

    site.add_fact_check(editor, HOAX, "False", url="https://one.example/1")
    site.add_fact_check(editor, HOAX, "True", url="https://two.example/1")
    site.settle()

    assert verdict(site.article(article)) == ("UNCERTAIN", "FACT_CHECK")


@pytest.mark.parametrize("check_first", [True, False])
def test_a_claim_in_the_tenth_paragraph_is_found_word_for_word_or_reworded(
    site, editor, check_first
):
    reworded = (
        "From March all bicycles will be banned from the streets of Norvale, the mayor announced"
    )
    if check_first:
        site.add_fact_check(editor, HOAX, "False")
    verbatim, other = (
        site.submit(f"{filler(9)}\n\n{claim}.\n\n{filler(2)}") for claim in (HOAX, reworded)
    )
    assert (verdict(verbatim) == ("FAKE", "FACT_CHECK")) == check_first
    if not check_first:
        site.add_fact_check(editor, HOAX, "False")
    site.settle()

    assert verdict(site.article(verbatim)) == ("FAKE", "FACT_CHECK")
    [match] = site.article(other, MATCHES)["factChecks"]
    assert "bicycles" in other["text"][match["start"] : match["end"]]
    assert site.article(other)["verdict"]["basis"] == "MODEL"


def test_a_copy_of_a_reviewed_chinese_text_is_decided(site, editor):
    text = "市政府宣布从三月起禁止所有自行车在市区街道上行驶违者将被重罚请大家互相转告"
    site.review(editor, site.submit(text), "FAKE")

    assert verdict(site.submit(f"😱 {text}！！")) == ("FAKE", "FACT_CHECK")


def test_searching_fact_checks_ranks_them_and_stores_nothing(site, editor):
    site.add_fact_check(editor, "Norvale will double the price of bus tickets in March", "False")
    check = site.add_fact_check(editor, HOAX, "False")
    query = "query($text: String!) { searchFactChecks(text: $text) { factCheck { id } } }"

    found = site.ask(query, text='is Norvale "banning bikes/bicycles AND')["searchFactChecks"]

    assert found[0]["factCheck"]["id"] == check["id"]
    assert site.ask(query, text=" ")["searchFactChecks"] == []
    assert site.cypher("MATCH (a:Article) RETURN a") == []


def test_a_reviewed_article_is_offered_as_claim_review(site, editor):
    article = site.submit(HOAX)
    assert site.article(article, "claimReview") == {"claimReview": None}
    assert site.http.get(f"/claimreview/{article['id']}").status_code == 404
    site.review(editor, article, "FAKE")

    offered = site.article(article, "claimReview")["claimReview"]

    assert (offered["@type"], offered["claimReviewed"]) == ("ClaimReview", HOAX)
    assert site.http.get(f"/claimreview/{article['id']}").json() == offered


def test_a_true_story_is_not_fake_because_a_doctored_version_of_it_is(site, editor):
    story = site.submit(REPORT)

    site.review(
        editor, site.submit(f"{REPORT} Officials hid forty deaths from the public."), "FAKE"
    )
    site.settle()

    assert site.article(story)["verdict"]["basis"] == "MODEL"
    assert site.article(story)["verdict"]["label"] != "FAKE"


@pytest.mark.parametrize("is_very_long", [False, True])
def test_a_rewording_deep_in_an_article_is_found_at_once_or_else_by_a_job(open_site, is_very_long):
    site = open_site(worker=False)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    site.cypher("MATCH (j:Job) DELETE j")
    reworded = "From March, bicycles are going to be banned on every street in Norvale."
    before = f"{REPORT} " * (1 + is_very_long * MATCHED_AT_ONCE // len(REPORT))

    article = site.submit(f"{before}{filler(4)} {reworded} {filler(2)}")

    assert bool(site.cypher("MATCH (j:Job) RETURN j.id")) == is_very_long
    assert is_very_long or verdict(article) == ("FAKE", "MODEL")
    open_site().settle()
    assert verdict(site.article(article)) == ("FAKE", "MODEL")


def test_a_fact_check_that_comes_between_matching_and_storing_is_not_missed(site, editor):
    prepared = site.run(prepare(site.services, [(article_id(HOAX), Submission(HOAX))]))
    site.add_fact_check(editor, HOAX, "False")
    site.settle()

    site.run(store_articles(site.services, prepared, Cause.SUBMITTED))
    site.settle()

    assert verdict(site.article({"id": article_id(HOAX)})) == ("FAKE", "FACT_CHECK")
