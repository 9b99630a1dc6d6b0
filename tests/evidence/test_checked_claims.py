"""Answering with the fact-check, and what reviewers decide of matches."""

import pytest

from tests.harness import ERRORS
from tests.stories import HOAX, REPORT, REWORDED_HOAX, filler

CHECKED = """
    verdict { label basis status reasons }
    checkedClaim {
        kind confidence stance sentence decision disagreeing { rating }
        factCheck { id claim rating publisher url reviewedArticle { id } }
    }
    factChecks { kind factCheck { id } }
"""
OWN_WORDS = "Norvale's mayor just said bikes will be banned on every street from March"
QUESTION = "Is it true Norvale is banning bikes?"
DENIAL = "Norvale is not banning bicycles, whatever you read"
RACE = "Norvale bicycle race returns to the streets in March, the mayor announced"
FOOTBALL = "United won the cup final two nil on Saturday after a late goal from their captain"


@pytest.fixture
def editor(site):
    return site.token("reviewer")


def submit(site, text, token=None, **given):
    """The answer to the submission itself, before any background work."""
    selection = f"{{ article {{ id {CHECKED} }} }}"
    return site.mutate("submitArticle", "SubmitArticleInput", token, selection, text=text, **given)[
        "article"
    ]


def verdict(article):
    return article["verdict"]["label"], article["verdict"]["basis"]


def decide(site, token, article, check, decision):
    given = {"articleId": article["id"], "factCheckId": check["id"], "decision": decision}
    selection = f"{{ article {{ {CHECKED} }} {ERRORS} }}"
    return site.mutate("decideMatch", "DecideMatchInput", token, selection, **given)


def repeating(site, check, first=20, after=None):
    query = """query($id: ID!, $first: Int!, $after: String) { node(id: $id) { ... on FactCheck {
        articles(first: $first, after: $after) { totalCount nodes { text } pageInfo { endCursor } }
    } } }"""
    return site.ask(query, id=check["id"], first=first, after=after)["node"]["articles"]


@pytest.mark.parametrize("check_first", [True, False])
def test_the_fact_check_comes_first_and_only_an_assertion_is_likely_false(
    site, editor, check_first
):
    texts = (OWN_WORDS, QUESTION, DENIAL, RACE, FOOTBALL)
    earlier = [] if check_first else [site.submit(text) for text in texts]
    check = site.add_fact_check(editor, HOAX, "False", publisher="Checkers")
    site.settle()
    own_words, question, denial, race, football = [
        site.article(each, CHECKED) for each in earlier
    ] or [submit(site, text) for text in texts]

    shown = [each["checkedClaim"] for each in (own_words, question, denial)]
    assert [each["stance"] for each in shown] == ["AGREES", "NEUTRAL", "CONTRADICTS"]
    assert all(
        each["factCheck"]["id"] == check["id"] and each["confidence"] > 0.8 for each in shown
    )
    assert all(
        "Checkers" in each["verdict"]["reasons"][0] for each in (own_words, question, denial)
    )
    assert (verdict(own_words), shown[0]["sentence"]) == (("FAKE", "MODEL"), OWN_WORDS)
    assert {verdict(each) for each in (question, denial, race)} == {("NOT_ENOUGH_EVIDENCE", "NONE")}
    assert race["checkedClaim"] is football["checkedClaim"] is None
    assert football["factChecks"] == []
    assert [each["text"] for each in repeating(site, check)["nodes"]] == [OWN_WORDS]


def test_a_claim_in_the_title_or_lead_of_an_article_is_in_the_first_answer(open_site):
    site = open_site(worker=False)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")

    titled = submit(site, filler(6), title="Norvale to ban all bicycles from its streets in March")
    led = submit(site, f"{REWORDED_HOAX}. {filler(7)}")

    assert titled["checkedClaim"]["sentence"].startswith("Norvale to ban")
    assert led["checkedClaim"]["sentence"] == REWORDED_HOAX


def test_a_rewording_of_a_true_claim_is_raised_and_not_real(site, editor):
    site.add_fact_check(editor, HOAX, "True")

    article = site.submit(OWN_WORDS)

    assert verdict(article) == ("UNCERTAIN", "MODEL")
    assert article["verdict"]["score"] > 0.6


def test_checkers_who_disagree_are_each_shown(site, editor):
    site.add_fact_check(editor, HOAX, "False", url="https://one.example/1")
    site.add_fact_check(editor, HOAX, "True", url="https://two.example/1")

    article = submit(site, OWN_WORDS)

    checked = article["checkedClaim"]
    assert (checked["factCheck"]["rating"], checked["disagreeing"]) == (
        "False",
        [{"rating": "True"}],
    )
    assert article["verdict"]["label"] == "UNCERTAIN"
    assert "disagree" in article["verdict"]["reasons"][0]


@pytest.mark.parametrize("review_first", [True, False])
def test_a_reviewed_article_answers_as_a_fact_check_does(site, editor, review_first):
    original = site.submit(HOAX)
    if review_first:
        site.review(editor, original, "FAKE")
    reworded, denial = site.submit(OWN_WORDS), site.submit(DENIAL)
    site.review(editor, original, "FAKE")
    site.settle()

    found, denied = (site.article(each, CHECKED) for each in (reworded, denial))
    check = found["checkedClaim"]["factCheck"]
    assert (verdict(found), denied["verdict"]["basis"]) == (("FAKE", "MODEL"), "NONE")
    assert denied["checkedClaim"]["factCheck"] == check
    assert (check["claim"], check["rating"], check["publisher"]) == (HOAX, "Fake", "Newsweave")
    assert check["url"].endswith(check["reviewedArticle"]["id"])
    assert repeating(site, check)["totalCount"] == 1
    assert verdict(decide(site, editor, reworded, check, "CONFIRMED")["article"])[1] == "FACT_CHECK"
    site.act("withdrawReview", editor, articleId=original["id"])
    site.settle()
    after = site.article(reworded, CHECKED)
    assert (after["checkedClaim"], after["verdict"]["basis"]) == (None, "NONE")


def test_a_reviewer_confirms_rejects_and_undoes_a_match_and_subscribers_hear(site, editor):
    check = site.add_fact_check(editor, HOAX, "False")
    article = submit(site, OWN_WORDS)
    site.settle()

    confirmed, rejected = (
        decide(site, editor, article, check, each)["article"] for each in ("CONFIRMED", "REJECTED")
    )
    hidden = site.article(article, "factChecks(includeRejected: true) { decision }")["factChecks"]
    undone = decide(site, editor, article, check, None)["article"]

    assert (verdict(confirmed), confirmed["verdict"]["status"]) == (("FAKE", "FACT_CHECK"), "FAKE")
    assert confirmed["checkedClaim"]["decision"] == "CONFIRMED"
    assert (rejected["checkedClaim"], rejected["factChecks"]) == (None, [])
    assert (rejected["verdict"]["basis"], hidden) == ("NONE", [{"decision": "REJECTED"}])
    assert undone | {"id": article["id"]} == article
    assert [event["cause"] for event in site.events("cause")[1:]] == ["match_decided"] * 3


def test_decisions_outlive_rescoring_reindexing_and_a_new_title(site, editor):
    check = site.add_fact_check(editor, HOAX, "False")
    missed, copy = site.submit(FOOTBALL), site.submit(HOAX)
    decide(site, editor, missed, check, "CONFIRMED")
    decide(site, editor, copy, check, "REJECTED")

    for text in (FOOTBALL, HOAX):
        site.submit(text, editor, title="From the wire", url=f"herald.example/{len(text)}")
    site.command("rescore")
    site.command("reindex")
    site.add_fact_check(editor, HOAX, "Pants on fire")
    site.settle()

    assert verdict(site.article(missed)) == ("FAKE", "FACT_CHECK")
    assert site.article(copy, "checkedClaim { kind }") == {"checkedClaim": None}
    assert decide(site, editor, missed, check, None)["article"]["factChecks"] == []
    assert verdict(decide(site, editor, copy, check, None)["article"]) == ("FAKE", "FACT_CHECK")


def test_a_decision_on_what_does_not_exist_names_its_field(site, editor):
    article, check = site.submit(OWN_WORDS), site.add_fact_check(editor, HOAX, "False")
    site.act("withdrawFactCheck", editor, id=check["id"])
    pairs = [({"id": "none"}, check), (article, {"id": "none"}), (article, check)]

    errors = [decide(site, editor, *pair, "CONFIRMED")["errors"][0] for pair in pairs]

    assert [(each["code"], each["field"]) for each in errors] == [
        ("NOT_FOUND", "articleId"),
        ("NOT_FOUND", "factCheckId"),
        ("INVALID", "factCheckId"),
    ]


def test_a_later_fact_check_reaches_more_rewordings_than_one_search_holds(site, editor):
    site.import_rows([(f"{OWN_WORDS} {'!' * n}", f"chat{n}.example/a") for n in range(1, 26)])

    check = site.add_fact_check(editor, HOAX, "False")
    site.settle()

    first = repeating(site, check)
    rest = repeating(site, check, after=first["pageInfo"]["endCursor"])
    assert (
        first["totalCount"] == len({each["text"] for each in first["nodes"] + rest["nodes"]}) == 25
    )


def queue(site, token, kind):
    query = f"""{{ reviewQueue(kinds: [{kind}]) {{
        requests article {{ text }} rewordings {{ text }} match {{ factCheck {{ id }} }}
    }} }}"""
    return site.ask(query, token)["reviewQueue"]


def test_rewordings_of_a_rumour_are_queued_as_one_and_groups_do_not_chain(site, editor):
    harmless = "The library on Mill Lane will stay open until nine on weekdays during the winter"
    readers = [site.token() for _ in range(3)]
    for text, asked in ((HOAX, 3), (OWN_WORDS, 2), (harmless, 1), (f"{harmless}. {HOAX}.", 1)):
        for reader in readers[:asked]:
            site.submit(text, reader)
    site.submit(REPORT)

    [group] = queue(site, editor, "ARTICLE")

    assert (group["article"]["text"], group["requests"]) == (HOAX, 6)
    assert [each["text"] for each in group["rewordings"]] == [OWN_WORDS, f"{harmless}. {HOAX}."]


def test_an_unsure_match_is_queued_once_it_is_much_requested_until_it_is_decided(site, editor):
    check = site.add_fact_check(editor, HOAX, "False")
    unsure = "A viral post claims Norvale will ban bikes in March"
    article = site.submit(unsure)
    assert queue(site, editor, "MATCH") == []
    for _ in range(2):
        site.submit(unsure, site.token())

    [item] = queue(site, editor, "MATCH")
    decide(site, editor, article, check, "REJECTED")

    assert (item["article"]["text"], item["match"]["factCheck"]) == (unsure, check)
    assert queue(site, editor, "MATCH") == []


def test_a_store_of_method_1_keeps_its_verdicts_until_it_is_rescored(site, editor):
    site.add_fact_check(editor, HOAX, "False")
    article = site.submit(OWN_WORDS)
    site.settle()
    site.cypher("""MATCH ()-[m:MATCHES]->() SET m = {kind: 'RELATED', similarity: 0.5,
                   addsClaims: true, start: 0, end: 9}""")
    site.retract(editor, article)
    site.cypher("MATCH (a:Article) SET a.methodVersion = '1'")

    site.retract(editor, article)
    kept = site.article(article)["verdict"]
    site.command("rescore")

    assert (kept["methodVersion"], kept["basis"]) == ("1", "NONE")
    rescored = site.article(article)
    assert (rescored["verdict"]["methodVersion"], verdict(rescored)) == ("2", ("FAKE", "MODEL"))


def test_the_command_leads_with_the_fact_check(site, editor):
    known = {"publisher": "Checkers", "publishedAt": "2026-03-02T09:00:00Z"}
    site.add_fact_check(editor, HOAX, "False", url="https://check.example/bikes", **known)

    printed = site.command("check", "-", stdin=OWN_WORDS.encode()).stdout

    assert printed.splitlines()[:6] == [
        "Checked by Checkers on 2026-03-02: False",
        f"  Claim: “{HOAX}”",
        "  https://check.example/bikes",
        f"  Your text: “{OWN_WORDS}”",
        "",
        "likely FAKE (basis MODEL, score 0.08)",
    ]
