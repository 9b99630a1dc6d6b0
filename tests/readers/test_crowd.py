import pytest

from tests.stories import HOAX, REPORT

ACCOUNT = "{ account { reputation { weight established explanation votes { credit count } } } }"
STATE = "verdict { label basis score } consensus { total weighted state missing }"


@pytest.fixture
def admin(site):
    return site.token("admin")


def reputation(site, token):
    site.settle()
    found = site.ask(ACCOUNT, token)["account"]["reputation"]
    return found | {
        "votes": {each["credit"]: each["count"] for each in found["votes"] if each["count"]}
    }


def established(site, admin, number):
    tokens = [site.token() for _ in range(number)]
    for token in tokens:
        site.act("establishVoter", admin, userId=site.id_of(token), reason="Known to us.")
    return tokens


def test_votes_before_a_review_earn_reputation_until_it_is_withdrawn(site, admin):
    right, wrong, late = (site.token() for _ in range(3))
    article = site.submit(HOAX)
    site.vote(right, article, "FAKE")
    site.vote(wrong, article, "REAL")

    site.review(admin, article, "FAKE")
    site.vote(wrong, article, "FAKE")
    site.vote(late, article, "FAKE")
    site.retract(wrong, article)

    found = [reputation(site, token) for token in (right, wrong, late)]
    assert [each["votes"] for each in found] == [{"RIGHT": 1}, {"WRONG": 1}, {"LATE": 1}]
    assert [each["weight"] for each in found] == [0.3, 0.2, 0.25]
    site.act("withdrawReview", admin, articleId=article["id"])
    assert [reputation(site, token)["weight"] for token in (right, wrong)] == [0.25, 0.25]


@pytest.mark.parametrize(("year", "credit"), [(2020, "LATE"), (2999, "RIGHT")])
def test_a_fact_check_counts_from_when_it_was_published_and_not_imported(site, admin, year, credit):
    voter = site.token()
    site.vote(voter, site.submit(HOAX), "FAKE")

    site.add_fact_check(admin, HOAX, "False", publishedAt=f"{year}-01-01T00:00:00Z")

    assert reputation(site, voter)["votes"] == {credit: 1}


def test_ten_right_votes_establish_a_voter_but_not_a_ring_or_an_echo(site, admin):
    honest, echo, *ring = (site.token() for _ in range(4))
    for n in range(10):
        open_question, planted = site.submit(f"Notice {n}"), site.submit(f"Plant {n}", ring[n % 2])
        clear = site.submit(f"Clear {n}")
        site.vote(honest, open_question, "FAKE")
        for member in ring:
            site.vote(member, planted, "FAKE")
        site.review(admin, clear, "FAKE")
        site.vote(echo, clear, "FAKE")
        for article in (open_question, planted, clear):
            site.review(admin, article, "FAKE")

    assert reputation(site, honest)["established"]
    assert reputation(site, echo)["votes"] == {"ECHO": 10}
    assert [reputation(site, member)["votes"] for member in ring] == [{"CONNECTED": 10}] * 2


def test_five_established_voters_decide_and_the_hoax_does_not_start_again_from_nothing(site, admin):
    article, voters = site.submit(HOAX), established(site, admin, 5)
    for voter in voters[:4]:
        site.vote(voter, article, "FAKE")
    assert "1 more established voter" in site.article(article, STATE)["consensus"]["missing"]

    site.vote(voters[4], article, "FAKE")
    site.settle()

    assert site.article(article, STATE) == {
        "verdict": {"label": "FAKE", "basis": "CROWD", "score": 0},
        "consensus": {"total": 5, "weighted": -1, "state": "DECIDED", "missing": None},
    }
    again = site.submit(HOAX.replace("announced", "said"))
    assert again["verdict"]["score"] < 0.4
    assert reputation(site, voters[0])["votes"] == {"OPEN": 1}
    site.act("blockUser", admin, userId=site.id_of(voters[0]), reason="A paid account.")
    site.settle()
    assert site.article(article, STATE)["consensus"]["total"] == 4
    assert site.article(again)["verdict"]["basis"] == "NONE"


def test_one_camp_piling_on_makes_an_article_disputed_and_queues_it(site, admin):
    voters = established(site, admin, 10)
    left, right = voters[:5], voters[5:]
    for n in range(10):
        article = site.submit(f"Opinion {n}")
        for voter in voters:
            site.vote(voter, article, "REAL" if (voter in left) == (n % 2 == 0) else "FAKE")
    site.settle()
    piled, agreed = site.submit(REPORT), site.submit(HOAX)

    for voter in left:
        site.vote(voter, piled, "FAKE")
    site.vote(right[0], piled, "REAL")
    for voter in voters:
        site.vote(voter, agreed, "FAKE")
    site.settle()

    assert site.article(piled, STATE)["consensus"]["state"] == "DISPUTED"
    assert site.article(agreed, STATE)["verdict"]["basis"] == "CROWD"
    of_piled = site.events("current { basis }", filter={"articleIds": [piled["id"]]})
    assert {event["current"]["basis"] for event in of_piled} == {"MODEL"}
    queue = site.ask("{ reviewQueue(kinds: [ARTICLE], first: 50) { article { id } } }", admin)
    assert {"article": {"id": piled["id"]}} in queue["reviewQueue"]


def test_stats_count_verdicts_by_day_and_topic_and_fakes_trend_by_distinct_requests(site, admin):
    report = site.submit(REPORT)
    repeated, shared = (site.review(admin, site.submit(text), "FAKE") for text in ("One", "Two"))
    for _ in range(3):
        site.submit("One")
    site.submit("Two", admin)

    found = site.ask("""{ week: stats(days: 7) { byDay { day } }
    trendingFakes { id } stats(days: 2) {
        articles verdicts { fake } byDay { verdicts { total } }
        byTopic { topic { slug } verdicts { total } }
    } }""")

    assert found["trendingFakes"] == [{"id": shared["id"]}, {"id": repeated["id"]}]
    assert (found["stats"]["articles"], found["stats"]["verdicts"]) == (3, {"fake": 2})
    assert [len(found[key]["byDay"]) for key in ("stats", "week")] == [2, 7]
    assert sum(day["verdicts"]["total"] for day in found["stats"]["byDay"]) == 3
    assert {"topic": report["topic"], "verdicts": {"total": 1}} in found["stats"]["byTopic"]


def test_stats_follow_a_changed_label_a_blocked_voter_and_a_removal(site, admin):
    kept, removed, voters = site.submit(HOAX), site.submit(REPORT), [site.token() for _ in "ab"]
    for voter in voters:
        site.vote(voter, kept, "FAKE")

    site.review(admin, kept, "FAKE")
    site.act("blockUser", admin, userId=site.id_of(voters[0]), reason="Spam.")
    site.act("removeArticle", admin, articleId=removed["id"], reason="Private.")

    found = site.ask("{ stats(days: 2) { articles votes byDay { verdicts { fake total } } } }")
    days = [day["verdicts"] for day in found["stats"].pop("byDay")]
    assert found["stats"] == {"articles": 1, "votes": 1}
    assert [day for day in days if day["total"]] == [{"fake": 1, "total": 1}]
