from concurrent.futures import ThreadPoolExecutor

from tests.stories import REPORT


def without_time(article):
    return article["verdict"] | {"decidedAt": None}


def test_a_second_vote_replaces_the_first(site):
    article, token = site.submit(REPORT), site.token()
    site.vote(token, article, "REAL", comment="Seems right")

    consensus = site.vote(token, article, "FAKE")["consensus"]

    assert (consensus["total"], consensus["dominant"]) == (1, "FAKE")
    assert {"choice": "FAKE", "count": 1, "percent": 100} in consensus["shares"]


def test_votes_of_one_user_at_once_are_one_vote_and_the_verdict_follows_it(site):
    article, token = site.submit(REPORT), site.token()

    with ThreadPoolExecutor(10) as clients:
        list(clients.map(lambda choice: site.vote(token, article, choice), ["REAL", "FAKE"] * 5))

    now = site.article(article)
    assert now["consensus"]["total"] == 1
    assert (
        now["verdict"]["signals"][4]["value"]
        == {"REAL": 1, "FAKE": -1}[now["consensus"]["dominant"]]
    )
    assert site.events()[-1]["current"]["score"] == now["verdict"]["score"]


def test_retracting_a_vote_restores_the_verdict(site):
    article, token = site.submit(REPORT), site.token()

    assert site.vote(token, article, "FAKE")["verdict"]["score"] < article["verdict"]["score"]
    assert without_time(site.retract(token, article)) == without_time(article)
    site.retract(token, article)
    assert [event["cause"] for event in site.events()] == ["submitted", "vote", "vote_retracted"]


def test_new_accounts_past_their_cap_move_nothing_and_announce_nothing(site):
    article = site.submit(REPORT)

    scores = [site.vote(site.token(), article, "FAKE")["verdict"]["score"] for _ in range(12)]

    assert scores[6] > scores[7] == scores[11] >= article["verdict"]["score"] - 0.12
    assert len(site.events()) == 1 + 8


def test_the_latest_review_stands_and_votes_do_not_move_it(site):
    article, editor = site.submit(REPORT), site.token("reviewer")
    site.review(editor, article, "REAL")
    site.review(editor, article, "FAKE", "The council did not meet that week.")

    verdict = site.vote(site.token(), article, "REAL")["verdict"]

    assert (verdict["label"], verdict["score"], verdict["status"]) == ("FAKE", 0, "FAKE")
    assert verdict["reasons"][0].endswith("The council did not meet that week.")


def test_mistakes_in_a_vote_or_review_name_their_field(site):
    article, editor = site.submit(REPORT), site.token("reviewer")
    given = {"articleId": article["id"], "choice": "REAL"}

    payloads = [
        site.mutate("castVote", "CastVoteInput", editor, **given | {"articleId": "article_0"}),
        site.mutate("castVote", "CastVoteInput", editor, **given, comment="x" * 2001),
        site.mutate("reviewArticle", "ReviewArticleInput", editor, **given, explanation=" "),
    ]

    assert [(p["errors"][0]["code"], p["errors"][0]["field"]) for p in payloads] == [
        ("NOT_FOUND", "articleId"),
        ("TOO_LARGE", "comment"),
        ("INVALID", "explanation"),
    ]
