import re

import pytest

from api.executable_schema import schema
from api.resolvers.outcomes import Needs
from core.users import Role
from tests.harness import eventually
from tests.outside import web_server
from tests.stories import REPORT

# Each mutation with arguments that its permitted callers could send, and the least role it needs.
MUTATIONS = {
    "register": ('input: {username: "ada", password: "long enough"}', None),
    "login": ('input: {username: "ada", password: "long enough"}', None),
    "submitArticle": ('input: {text: "A notice"}', None),
    "castVote": ('input: {articleId: "ARTICLE", choice: REAL}', Role.READER),
    "retractVote": ('articleId: "ARTICLE"', Role.READER),
    "reviewArticle": (
        'input: {articleId: "ARTICLE", choice: REAL, explanation: "So."}',
        Role.REVIEWER,
    ),
    "withdrawReview": ('articleId: "ARTICLE"', Role.REVIEWER),
    "addFactCheck": ('input: {claim: "A claim", rating: "False"}', Role.REVIEWER),
    "decideMatch": (
        'input: {articleId: "ARTICLE", factCheckId: "CHECK", decision: REJECTED}',
        Role.REVIEWER,
    ),
    "withdrawFactCheck": ('id: "CHECK"', Role.REVIEWER),
    "approveFactChecker": ('domain: "check.example"', Role.REVIEWER),
    "rateSource": ('input: {domain: "a.example", rating: 1, explanation: "So."}', Role.REVIEWER),
    "rateAuthor": ('input: {authorId: "AUTHOR", rating: 1, explanation: "So."}', Role.REVIEWER),
    "addFeed": ('url: "FEED"', Role.ADMIN),
    "pollFeeds": ("", Role.ADMIN),
    "addStarterSet": ("", Role.ADMIN),
    "mapRating": ('input: {rating: "Herrings"}', Role.REVIEWER),
    "removeFeed": ('url: "FEED"', Role.ADMIN),
    "postComment": ('input: {articleId: "ARTICLE", text: "I agree."}', Role.READER),
    "answerChallenge": ('input: {commentId: "COMMENT", solution: ""}', Role.READER),
    "reportComment": ('commentId: "COMMENT", reason: "So."', Role.READER),
    "moderateComment": ('commentId: "COMMENT", decision: APPROVE, reason: "So."', Role.REVIEWER),
    "blockUser": ('userId: "USER", reason: "So."', Role.ADMIN),
    "establishVoter": ('userId: "USER", reason: "So."', Role.ADMIN),
    "setRole": ('userId: "USER", role: REVIEWER, reason: "So."', Role.ADMIN),
    "reportArticle": ('articleId: "ARTICLE", reason: "So."', Role.READER),
    "dismissReports": ('articleId: "ARTICLE", reason: "So."', Role.REVIEWER),
    "removeArticle": ('articleId: "ARTICLE", reason: "So.", keepOut: true', Role.ADMIN),
    "allowArticle": ('articleId: "ARTICLE", reason: "So."', Role.ADMIN),
    "importFile": ('input: {kind: SOURCES, name: "a.csv", content: ""}', Role.ADMIN),
    "submitArticles": ('inputs: [{text: "A notice"}]', None),
    "createApiKey": ('input: {name: "Ours"}', Role.READER),
    "revokeApiKey": ('id: "none"', Role.READER),
    "createWebhook": ('input: {url: "FEED"}', Role.READER),
    "resumeWebhook": ('id: "none"', Role.READER),
    "deleteWebhook": ('id: "none"', Role.READER),
    "changePassword": ('currentPassword: "", newPassword: ""', Role.READER),
    "deleteAccount": ('password: ""', Role.READER),
    "signOutEverywhere": ("", Role.READER),
}
# These get past the permission, and then need a secret or an id that the table does not have.
LATER_ERRORS = dict.fromkeys(("answerChallenge", "changePassword", "deleteAccount"), "INVALID")
LATER_ERRORS |= dict.fromkeys(("revokeApiKey", "resumeWebhook", "deleteWebhook"), "NOT_FOUND")

# Each query with the arguments that it needs, and the least role.
QUERIES = {
    "node": ('id: "ARTICLE"', None),
    "article": ('id: "ARTICLE"', None),
    "source": ('domain: "a.example"', None),
    "sourceNetwork": ('domain: "a.example"', None),
    "sourcesByDomain": ("domains: []", None),
    "searchFactChecks": ('text: "So"', None),
    "check": ('input: {text: "So"}', None),
    "checkSpam": ('text: "So"', None),
    "user": ('username: "ada"', None),
    "account": ("", Role.READER),
    "unknownRatings": ("", Role.REVIEWER),
    **dict.fromkeys(("feeds", "imports", "users"), ("", Role.ADMIN)),
    **dict.fromkeys(("reviewQueue", "commentQueue", "moderationLog"), ("", Role.REVIEWER)),
    **dict.fromkeys(
        (
            "articles",
            "sources",
            "topics",
            "site",
            "commentCursor",
            "verdictCursor",
            "me",
            "verdictEvents",
            "stats",
            "factChecks",
            "growing",
            "trendingFakes",
        ),
        ("", None),
    ),
}
SUBSCRIPTIONS = {"verdictUpdated": "", "sourceTrustChanged": "", "commentPosted": 'articleId: "a"'}


@pytest.fixture
def site(open_site):
    return open_site(fetch_allowed_hosts="127.0.0.1", worker=False)


@pytest.fixture
def ids(site):
    admin = site.token("admin")
    article = site.submit(REPORT, admin, url="https://herald.example/a", author="Staff writer")
    given = {"articleId": article["id"], "text": "I agree."}
    posted = site.mutate("postComment", "PostCommentInput", admin, "{ comment { id } }", **given)
    with web_server({"/": b'<rss version="2.0"><channel><title>A</title></channel></rss>'}) as feed:
        yield {
            "ARTICLE": article["id"],
            "AUTHOR": site.article(article, "authors { id }")["authors"][0]["id"],
            "CHECK": site.add_fact_check(admin, "So", "Herrings")["id"],
            "COMMENT": posted["comment"]["id"],
            "USER": site.user().id,
            "FEED": feed.url,
        }


def test_every_mutation_declares_its_permission():
    declared = {}
    for name, field in schema._schema.mutation_type.fields.items():
        extensions = field.extensions["strawberry-definition"].extensions
        declared[name] = [each.role for each in extensions if isinstance(each, Needs)]

    assert declared == {name: [role] for name, (_, role) in MUTATIONS.items()}


def test_the_tables_have_every_operation():
    assert QUERIES.keys() == schema._schema.query_type.fields.keys()
    assert SUBSCRIPTIONS.keys() == schema._schema.subscription_type.fields.keys()


@pytest.mark.parametrize("role", [None, *Role])
def test_each_role_can_do_what_is_declared_and_no_more(site, ids, role):
    token = role and site.token(role)

    def call(name, arguments):
        filled = re.sub("|".join(ids), lambda found: ids[found[0]], arguments)
        return f"{name}({filled})" if arguments else name

    def expected(name, needed):
        if needed is None or (role and role.includes(needed)):
            return [LATER_ERRORS[name]] if name in LATER_ERRORS else []
        return ["FORBIDDEN" if role else "UNAUTHENTICATED"]

    with site.socket(authorization=token) as socket:
        for name, arguments in SUBSCRIPTIONS.items():
            socket.start(f"subscription {{ {call(name, arguments)} {{ __typename }} }}")
        eventually(lambda: all(log.subscribers for log in site.services.logs))
    for name, (arguments, needed) in QUERIES.items():
        selection = "" if name.endswith("Cursor") else "{ __typename }"
        reply = site.post(f"{{ {call(name, arguments)} {selection} }}", token)
        errors = reply.json().get("errors", [])
        assert [error["extensions"]["code"] for error in errors] == expected(name, needed), name
    for name, (arguments, needed) in MUTATIONS.items():
        errors = site.ask(f"mutation {{ {call(name, arguments)} {{ errors {{ code }} }} }}", token)[
            name
        ]["errors"]
        assert [error["code"] for error in errors] == expected(name, needed), name
