import json

from tests.invariants import assert_sums_equal_traversal
from tests.stories import HOAX, RANT, REPORT

ME = "{ me { role } }"


def test_only_its_owner_sees_an_accounts_history_and_can_export_it(site):
    token = site.token()
    for text in (REPORT, HOAX, HOAX):
        article = site.submit(text, token)
    site.vote(token, article, "FAKE", comment="I asked the council about this.")
    query = """{ account { export
        submissions { totalCount nodes { count article { id ownVote { choice } } } }
        votes { totalCount nodes { article { id } } } } }"""

    own = site.ask(query, token)["account"]

    assert own["submissions"]["nodes"][0] == {
        "count": 2,
        "article": {"id": article["id"], "ownVote": {"choice": "FAKE"}},
    }
    assert (own["submissions"]["totalCount"], own["votes"]["totalCount"]) == (2, 1)
    assert own["export"]["comments"][0]["text"] == "I asked the council about this."
    assert "passwordHash" not in json.dumps(own["export"])
    assert site.ask(query, site.token())["account"]["submissions"]["totalCount"] == 0
    assert site.error(query)["code"] == "UNAUTHENTICATED"


def test_a_new_password_or_signing_out_voids_tokens_and_ends_subscriptions(site):
    old = site.sign("register", "ada", "first password")["token"]
    change = """mutation($c: String!) {
        changePassword(currentPassword: $c, newPassword: "second one") { token }
    }"""
    assert site.ask(change, old, c="wrong")["changePassword"]["token"] is None

    with site.socket(authorization=f"Bearer {old}") as socket:
        socket.subscribe()
        site.await_subscribers()
        new = site.ask(change, old, c="first password")["changePassword"]["token"]
        site.submit(HOAX)
        assert socket.message()["payload"]["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED"

    assert (site.error(ME, old)["code"], site.ask(ME, new)["me"]) == (
        "UNAUTHENTICATED",
        {"role": "READER"},
    )
    site.act("signOutEverywhere", new)
    assert site.error(ME, new)["code"] == "UNAUTHENTICATED"
    site.command("users", "reset-password", "ADA", "--password-stdin", stdin=b"third password")
    assert site.sign("login", "ada", "third password")["token"]


def test_a_change_of_role_or_a_block_takes_effect_on_an_open_socket(site):
    admin, token, article = site.token("admin"), site.token(), site.submit(REPORT)
    voted = site.vote(token, article, "FAKE", comment="I asked the council about this.")
    subject = {"userId": site.id_of(token), "reason": "As agreed."}
    counted = "verdict { score } comments { totalCount } votes { nodes { choice } }"

    with site.socket(authorization=token) as socket:
        site.act("setRole", admin, role="REVIEWER", **subject)
        socket.start(ME)
        assert (socket.event(), socket.message()["type"]) == ({"role": "REVIEWER"}, "complete")
        site.act("blockUser", admin, **subject)
        socket.start(ME)
        assert socket.message()["payload"]["errors"][0]["extensions"]["code"] == "FORBIDDEN"

    assert site.article(article, counted) == {
        "verdict": {"score": article["verdict"]["score"]},
        "comments": {"totalCount": 0},
        "votes": {"nodes": []},
    }
    site.act("blockUser", admin, blocked=False, **subject)
    assert site.article(article)["verdict"]["score"] == voted["verdict"]["score"]


def test_a_deleted_account_leaves_nothing_and_its_votes_stop_counting(site):
    token = site.sign("register", "ada", "first password")["token"]
    article = site.submit(REPORT, token)
    site.vote(token, article, "FAKE", comment="I asked the council about this.")

    site.act("deleteAccount", token, password="first password")

    assert site.article(article)["verdict"]["score"] == article["verdict"]["score"]
    assert site.cypher("MATCH (n:User|Vote|Comment) RETURN n") == []
    assert site.sign("register", "ada", "someone else")["token"]


def test_a_removed_article_is_gone_from_search_matches_trust_and_past_events(site):
    admin, voter = site.token("admin"), site.token()
    site.submit(RANT, admin, url="https://herald.example/rant")
    article = site.submit(HOAX, admin, url="https://herald.example/bikes", author="A byline")
    site.vote(voter, article, "FAKE", comment="I asked the council about this.")
    site.review(admin, article, "FAKE", "Norvale has no such plan.")
    copy = site.submit(f"FWD: {HOAX}")
    site.settle()

    site.act("removeArticle", admin, articleId=article["id"], reason="It names a private person.")
    site.settle()

    assert site.article(article) is None
    assert site.article(copy, "similar { kind } verdict { basis }") == {
        "similar": [],
        "verdict": {"basis": "NONE"},
    }
    events = site.events("cause article { id } current { reasons signals { explanation } }")
    assert "Norvale" not in json.dumps(events)
    assert [event["article"] for event in events if event["cause"] == "removed"] == [None]
    assert site.cypher("MATCH (n:Vote|Comment|Review|Author) RETURN n") == []
    assert site.ask("{ me { reputation } }", voter)["me"]["reputation"] == 0.25
    assert_sums_equal_traversal(site)
