import pytest

from graph.local.server import LocalServer
from tests.harness import cypher
from tests.releases.documented_graph import documented
from tests.stories import RANT, REPORT
from workflows.operations.analysis_copy import NODES, RELATIONSHIPS, analysis_settings

SPAM = "WINNER!! You have won a FREE prize of 1000 pounds! Text WIN to 80000 now to claim"


@pytest.mark.slow
def test_the_copy_has_the_public_graph_and_nothing_private_and_can_be_refreshed(open_site):
    site = open_site(fetch_allowed_hosts="127.0.0.1", worker=False)
    reader = site.token()
    article = site.submit(REPORT, reader)
    site.vote(reader, article, "REAL")
    site.act("createApiKey", reader, input={"name": "Ours"})
    site.act("createWebhook", reader, input={"url": f"{site.url}/hook"})
    site.act("postComment", reader, input={"articleId": article["id"], "text": SPAM})
    site.act("reportArticle", reader, articleId=article["id"], reason="A name.")
    copy = LocalServer(analysis_settings(site.settings))

    try:
        site.command("analysis", "refresh")
        cypher(copy.status(), "MATCH (a:Article) DETACH DELETE a")
        site.submit(RANT)
        site.command("analysis", "refresh")
        [held] = cypher(
            copy.status(),
            """RETURN COLLECT { MATCH (n) UNWIND labels(n) + keys(n) AS name RETURN DISTINCT name }
                    + COLLECT { MATCH ()-[r]->() RETURN DISTINCT type(r) } AS names,
                      COUNT { (:Article) } AS articles""",
        )
        assert copy.status().password != site.connection.password
    finally:
        site.command("analysis", "stop")

    assert (held["articles"], copy.status()) == (2, None)
    assert {"Vote", "CAST", "RequestDay", "text", "username"} <= set(held["names"])
    private = (
        "passwordHash ApiKey Webhook sealedSecret REQUESTED REPORTED submittedBy clients Comment"
    )
    assert set(private.split()).isdisjoint(held["names"])


def test_the_copy_keeps_every_documented_name_that_is_not_private():
    copied = NODES | RELATIONSHIPS

    missing = {name: set(own) - copied.get(name, set()) for name, own in documented().items()}

    assert missing.keys() - copied.keys() == {"REQUESTED", "ModerationAction"}
    assert {name: own for name, own in missing.items() if own and name in copied} == {}
