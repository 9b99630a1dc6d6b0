from datetime import timedelta

import altcha
import pytest

from graph.training.examples import moderated
from tests.harness import ERRORS, eventually
from tests.stories import REPORT
from workflows.readers import comments

POSTED = f"{{ comment {{ id state }} challenge {{ commentId altcha }} {ERRORS} }}"
SPAM = (
    "WINNER!! You have won a FREE prize of 1000 pounds! Text WIN to 80000 now to claim, call 0900"
)
EVIDENCE = "The minutes give 48 million, not 84: see https://council.example/minutes/2026"


@pytest.fixture
def article(site):
    return site.submit(REPORT)


@pytest.fixture
def only_suspected(monkeypatch):
    """No probability is plain enough to need a moderator."""
    monkeypatch.setattr(comments, "PLAIN_FROM", 2)


def post(site, token, article, text):
    return site.mutate(
        "postComment", "PostCommentInput", token, POSTED, articleId=article["id"], text=text
    )


def solve(challenge):
    puzzle = altcha.Challenge.from_dict(challenge["altcha"])
    solution = altcha.Payload(puzzle, altcha.solve_challenge(puzzle)).to_base64()
    return {"commentId": challenge["commentId"], "solution": solution}


def answer(site, token, **given):
    return site.mutate("answerChallenge", "AnswerChallengeInput", token, POSTED, **given)


def shown(site, article):
    found = site.article(article, "comments { totalCount nodes { text } }")["comments"]
    assert found["totalCount"] == len(found["nodes"])
    return [node["text"] for node in found["nodes"]]


def test_a_comment_on_one_server_is_live_chat_on_another(open_site, site, article):
    other, token = open_site(), site.token()
    with other.socket() as socket:
        socket.start(
            "subscription($a: ID!) { commentPosted(articleId: $a) { text } }", a=article["id"]
        )
        eventually(lambda: other.services.comment_log.subscribers)
        post(site, token, site.submit("Another"), "This is about something else.")
        post(site, token, article, SPAM)
        post(site, token, article, EVIDENCE)

        assert socket.event() == {"text": EVIDENCE}
    assert shown(site, article) == [EVIDENCE]


def test_a_challenge_is_for_one_comment_and_sender_and_is_used_once(site, article, only_suspected):
    sender, stranger = site.token(), site.token()
    first, second = (post(site, sender, article, SPAM) for _ in range(2))
    solved = solve(first["challenge"])
    assert (first["comment"]["state"], shown(site, article)) == ("CHALLENGED", [])

    assert answer(site, stranger, **solved)["errors"]
    assert answer(site, sender, **solved | {"commentId": second["comment"]["id"]})["errors"]
    assert answer(site, sender, **solved | {"solution": "garbage"})["errors"]
    assert answer(site, sender, **solved)["comment"]["state"] == "VISIBLE"
    assert "already" in answer(site, sender, **solved)["errors"][0]["message"]
    assert shown(site, article) == [SPAM]


def test_a_challenge_expires(site, article, monkeypatch):
    monkeypatch.setattr(comments, "_CHALLENGE_LASTS", timedelta(minutes=-1))
    sender = site.token()

    [error] = answer(site, sender, **solve(post(site, sender, article, SPAM)["challenge"]))[
        "errors"
    ]

    assert "expired" in error["message"]


def test_a_votes_comment_is_held_while_the_vote_counts(site, article, only_suspected):
    voter, selection = (
        site.token(),
        "{ article { consensus { total } } challenge { commentId altcha } }",
    )
    given = {"articleId": article["id"], "choice": "FAKE", "comment": SPAM}

    voted = site.mutate("castVote", "CastVoteInput", voter, selection, **given)

    assert voted["article"]["consensus"]["total"] == 1
    assert site.article(article, "votes { nodes { comment } }")["votes"]["nodes"] == [
        {"comment": None}
    ]
    answer(site, voter, **solve(voted["challenge"]))
    assert site.article(article, "votes { nodes { comment } }")["votes"]["nodes"] == [
        {"comment": SPAM}
    ]


def test_plain_spam_and_reported_comments_wait_for_a_moderator_whose_acts_are_recorded(
    site, article
):
    sender, editor = site.token(), site.token("reviewer")
    spam = answer(site, sender, **solve(post(site, sender, article, SPAM)["challenge"]))["comment"]
    fine = post(site, sender, article, EVIDENCE)["comment"]
    site.act("reportComment", site.token(), commentId=fine["id"], reason="I disagree.")
    held = "{ commentQueue { comment { id state } reports } }"

    assert site.ask(held, editor)["commentQueue"] == [
        {"comment": {"id": spam["id"], "state": "HELD"}, "reports": []},
        {"comment": fine, "reports": ["I disagree."]},
    ]
    assert site.ask("query($id: ID!) { node(id: $id) { id } }", id=spam["id"]) == {"node": None}
    site.act("moderateComment", editor, commentId=spam["id"], decision="SPAM", reason="A scam.")
    site.act("moderateComment", editor, commentId=fine["id"], decision="APPROVE", reason="Fair.")

    assert (site.ask(held, editor)["commentQueue"], shown(site, article)) == ([], [EVIDENCE])
    log = site.ask("{ moderationLog { nodes { kind reason user { role } } } }", editor)[
        "moderationLog"
    ]
    assert log["nodes"][1] == {
        "kind": "spam_comment",
        "reason": "A scam.",
        "user": {"role": "REVIEWER"},
    }
    assert set(site.run(moderated(site.services.store))) == {(SPAM, True), (EVIDENCE, False)}


def test_a_removed_comment_is_not_replayed(site, article):
    editor = site.token("reviewer")
    follow = """subscription($a: ID!, $after: String) {
        commentPosted(articleId: $a, after: $after) { text cursor }
    }"""
    with site.socket() as socket:
        socket.start(follow, a=article["id"])
        eventually(lambda: site.services.comment_log.subscribers)
        posted = [post(site, editor, article, f"{EVIDENCE}/{n}")["comment"] for n in range(3)]
        heard = [socket.event() for _ in posted]
        site.act(
            "moderateComment", editor, commentId=posted[1]["id"], decision="REMOVE", reason="Rude."
        )

        socket.start(follow, a=article["id"], after=heard[0]["cursor"])

        assert socket.event() == heard[2]


def test_the_filter_is_offered_to_other_systems(site):
    query = "query($text: String!) { checkSpam(text: $text) { isSpam probability } }"

    assert [site.ask(query, text=text)["checkSpam"]["isSpam"] for text in (SPAM, EVIDENCE)] == [
        True,
        False,
    ]
