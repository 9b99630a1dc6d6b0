import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.stories import REPORT

MESSAGE = "The café on Harbour Street\nwill close on Friday"


def test_differences_of_form_do_not_make_a_new_article(site):
    first = site.submit(MESSAGE)
    spellings = [
        MESSAGE.replace("\n", "\r\n"),
        MESSAGE + " ",
        MESSAGE.replace(" ", "\u00a0"),
        MESSAGE.replace("close", "clo\u200bse"),
        MESSAGE.upper(),
        unicodedata.normalize("NFD", MESSAGE),
    ]

    again = [site.submit(spelling) for spelling in spellings]

    assert {article["id"] for article in again} == {first["id"]}
    assert (again[-1]["text"], again[-1]["requestCount"]) == (MESSAGE, 7)
    assert len(site.events()) == 1


def test_one_new_text_from_twenty_clients_at_once_is_one_article_with_one_event(site):
    with ThreadPoolExecutor(20) as clients:
        articles = list(clients.map(site.submit, [REPORT] * 20))

    assert len({article["id"] for article in articles}) == 1
    assert site.article(articles[0])["requestCount"] == 20
    assert [event["cause"] for event in site.events()] == ["submitted"]


def test_known_texts_sent_in_a_rush_are_each_counted_and_each_answered_with_its_own(site):
    ids = {text: site.submit(text)["id"] for text in (REPORT, MESSAGE)}
    texts = [REPORT, MESSAGE, REPORT] * 10

    with ThreadPoolExecutor(15) as clients:
        articles = list(clients.map(site.submit, texts))

    assert [article["id"] for article in articles] == [ids[text] for text in texts]
    assert [site.article({"id": id_})["requestCount"] for id_ in ids.values()] == [21, 11]


def test_nuls_and_lone_surrogates_are_cleaned_wherever_they_are_sent(site):
    article = site.submit("The ferry\0 is \ud800late", title="Late\udfff\0", author="\ud800")

    assert (article["text"], article["title"]) == ("The ferry is late", "Late")
    assert site.article({"id": "\ud800"}) is None
    assert site.sign("login", "\ud800", "\udfff")["errors"][0]["code"] == "UNAUTHENTICATED"


@pytest.mark.parametrize("text", ["😱😱🔥", "?!... --", "Norvale bicycles"])
def test_next_to_no_text_is_not_enough_evidence(site, text):
    verdict = site.submit(text)["verdict"]

    assert (verdict["label"], verdict["basis"]) == ("NOT_ENOUGH_EVIDENCE", "NONE")
    assert verdict["score"] is None
    assert verdict["signals"][0]["explanation"] in verdict["reasons"]


@pytest.mark.parametrize(
    ("sentence", "language"),
    [
        ("市议会周二批准了明年的预算并决定修理港口大桥", "zh"),
        ("สภาเมืองอนุมัติงบประมาณสำหรับปีหน้าเมื่อวันอังคาร", "th"),
    ],
)
def test_long_text_without_spaces_is_not_called_short_and_can_still_be_judged(
    site, sentence, language
):
    article = site.submit(sentence * 30)

    message = article["verdict"]["signals"][0]
    assert (article["language"], message["value"]) == (language, None)
    assert "short" not in message["explanation"]
    assert site.submit(sentence * 30 + " ")["id"] == article["id"]
    assert site.vote(site.token(), article, "FAKE")["verdict"]["score"] < 0.5
    assert site.review(site.token("reviewer"), article, "FAKE")["verdict"]["label"] == "FAKE"


def test_a_link_alone_in_the_text_is_treated_as_a_url(site):
    stored = site.submit(REPORT, site.token("reviewer"), url="https://herald.example/budget")

    found = site.submit(" https://www.herald.example/budget/?utm_source=chat\n")

    assert (found["id"], found["requestCount"]) == (stored["id"], 2)


def test_markup_and_cypher_stay_text(site):
    nasty = "<script>alert(1)</script>'}) DELETE a //"
    token = site.sign("register", nasty, "long enough")["token"]
    article = site.submit(REPORT, title=nasty)
    site.vote(token, article, "REAL", comment=nasty)

    found = site.article(article, "title votes { nodes { comment user { username } } }")

    assert found == {
        "title": nasty,
        "votes": {"nodes": [{"comment": nasty, "user": {"username": nasty}}]},
    }


@pytest.mark.parametrize(
    ("given", "code", "field"),
    [
        ({}, "INVALID", "text"),
        ({"text": " \u200b\n"}, "INVALID", "text"),
        ({"text": "x" * 200_001}, "TOO_LARGE", "text"),
        ({"text": REPORT, "title": "x" * 1001}, "TOO_LARGE", "title"),
        ({"text": REPORT, "url": "javascript:alert(1)"}, "INVALID", "url"),
        ({"text": REPORT, "publishedAt": "0001-01-01T00:00:00+14:00"}, "INVALID", "publishedAt"),
    ],
)
def test_a_submission_that_cannot_be_taken_names_its_field(site, given, code, field):
    [error] = site.try_submit(**given)["errors"]

    assert (error["code"], error["field"]) == (code, field)
    assert site.events() == []


def test_a_text_at_the_limit_is_stored_whole(site):
    text = (REPORT * 300)[:200_000]

    assert site.submit(text)["text"] == text
