"""Filling a store with an invented town's news, so that it has something of every kind."""

import json
from base64 import b64encode
from contextlib import contextmanager
from dataclasses import replace
from types import SimpleNamespace

from core.clock import now
from core.evidence import FactCheck, Reference, Stance
from core.feeds import Feed, FeedKind, feed_id
from core.jobs import JobKind
from core.pages import Tracker, TrackerKind, WebPage
from core.ratings import Rating
from core.users import Role
from graph.evidence import fact_checks, waiting
from graph.feeds import feeds, listings
from graph.readers import bridging
from graph.runtime import jobs
from ingest.urls import parse_link
from tests.harness import ERRORS, Site, eventually
from tests.outside import searxng, web_server
from tests.stories import HOAX, RANT, REPORT, REWORDED_HOAX, numbered
from tests.town import record
from workflows.evidence.import_evidence import import_references
from workflows.readers import accounts, passwords
from workflows.runtime.row_batches import ImportReport
from workflows.sources.ratings import import_ratings

HERALD = "norvaleherald.example"
FEED = f"https://{HERALD}/feed"
PASSWORD = "an invented password"
SPAM = "WINNER!! You have won a FREE goblin prize! Text WIN to 80000 now to claim it"

_BRIDGE = "The Norvale harbour bridge was opened in 1931."
_RUMOURS = ("Goblins dug the Norvale canal in one night", "The Norvale choir sang on the moon")
_POST = "https://posts.example/invented"


def fill(settings, connection, models):
    """Returns what a program would know of the store, and the record of a webhook."""
    with _serving(settings, connection, models) as site:
        known = _accounts(site)
        known |= _news(site, known)
        _sources(site, known)
        notice = _crowd(site, known)
        known |= _discussion(site, known)
        known |= _desk(site, known)
        site.settle()
        webhook = _webhook(site, known)
        known |= _cursors(site)
    with Site(settings.model_copy(update={"worker": False}), connection, models) as site:
        site.cypher("MATCH (w:Webhook) SET w.url = 'https://receiver.example/hook'")
        site.run(site.services.commit(_add_feed))
        site.run(site.services.commit(_add_list))
        # As a refit stores it. A real one needs so many votes that the backup would double.
        site.run(site.services.commit(lambda tx: bridging.save(tx, {notice["id"]: (-0.87, None)})))
    return known, webhook


@contextmanager
def _serving(settings, connection, models):
    """With stand-ins for outside search and for the stance model."""
    agreeing = SimpleNamespace(stances=lambda pairs: [Stance.AGREES] * len(pairs))
    results = [{"url": f"https://{HERALD}/bikes", "title": HOAX, "content": "The vote was close."}]
    with searxng(results) as search:
        changes = {
            "searxng_url": search.url,
            "transformers": True,
            "fetch_allowed_hosts": ("127.0.0.1",),
            "token_hours": 24 * 365 * 100,
        }
        stand_ins = replace(models, stance_model=lambda: agreeing)
        with Site(settings.model_copy(update=changes), connection, stand_ins) as site:
            yield site


def _account(site, name, role=Role.READER):
    user = site.run(
        accounts.add_user(
            site.services.store, f"invented-{name}", passwords.hashed(PASSWORD), role, 0.25
        )
    )
    return {name: accounts.signed_in(site.services, user).token, f"{name}Id": user.id}


def _accounts(site):
    known = {"password": PASSWORD}
    for role in Role:
        known |= _account(site, role.name.lower(), role)
    made = site.mutate(
        "createApiKey", "ApiKeyInput", known["reader"], "{ key apiKey { id } }", name="Invented"
    )
    return known | {"key": made["key"], "keyId": made["apiKey"]["id"]}


def _news(site, known):
    editor = known["reviewer"]
    site.rate(editor, HERALD, 0.9)
    check = site.add_fact_check(
        editor,
        HOAX,
        "False",
        title="No, bicycles are not banned",
        url="https://check.example/bikes",
        publisher="Invented Checkers",
        publishedAt="2020-01-02T00:00:00Z",
    )
    withdrawn = site.add_fact_check(editor, "The Norvale lighthouse is 80 metres tall", "True")
    site.act("withdrawFactCheck", editor, id=withdrawn["id"])
    passage = Reference(_BRIDGE, "Bridge", parse_link("https://almanac.example/bridge"))
    site.run(import_references(site.services, [passage], ImportReport(print)))
    report = site.submit(
        REPORT,
        editor,
        title="Council approves the budget (invented)",
        url=f"https://{HERALD}/budget",
        author="Invented Writer",
        publishedAt="2020-01-01T09:30:00+01:00",
    )
    site.vote(known["reader"], report, "REAL", comment="The minutes give the same figure.")
    site.review(editor, report, "REAL")
    site.submit(numbered(1), editor, url="https://norvaleherlad.example/budget")
    hoax = site.submit(HOAX, editor, url="https://echo.example/bikes")
    site.submit(HOAX, editor, url="https://buzz.example/bikes")
    site.submit(REWORDED_HOAX, known["reader"], url="https://claimed.example/bikes")
    site.import_rows([(RANT, "https://buzz.example/water")], "FAKE")
    removed = site.submit("An invented notice that an admin removes")
    site.act("removeArticle", known["admin"], articleId=removed["id"], reason="Private.")
    found = site.article(report, "authors { id } votes { nodes { id } }")
    return {
        "reportId": report["id"],
        "hoaxId": hoax["id"],
        "bridgeId": site.submit(_BRIDGE)["id"],
        "factCheckId": check["id"],
        "authorId": found["authors"][0]["id"],
        "voteId": found["votes"]["nodes"][0]["id"],
    }


def _sources(site, known):
    ratings = [Rating("echo.example", None, 0.2), Rating("jest.example", None, None, satire=True)]
    site.run(import_ratings(site.services, ratings, ImportReport(print), "An invented list"))
    trackers = (Tracker(TrackerKind.ADS, "ca-pub-1"),)
    page = WebPage(None, HOAX, None, None, None, {HERALD: 2}, 9, trackers, ())
    for name in ("echo", "buzz"):
        record(site, f"https://{name}.example/bikes", page)
    rating = {"authorId": known["authorId"], "rating": 0.8, "explanation": "From our notes."}
    site.act("rateAuthor", known["reviewer"], input=rating)
    site.act("approveFactChecker", known["reviewer"], domain="check.example")


def _crowd(site, known):
    notice = site.submit("An invented notice says that the Norvale tolls will double")
    for number in range(5):
        token, id_ = _account(site, f"voter{number}").values()
        site.act("establishVoter", known["admin"], userId=id_, reason="Known to us.")
        site.vote(token, notice, "FAKE")
    return notice


def _discussion(site, known):
    def post(token, text):
        given = {"articleId": known["reportId"], "text": text}
        posted = site.mutate(
            "postComment", "PostCommentInput", token, "{ comment { id } }", **given
        )
        return posted["comment"]["id"]

    cursor = site.ask("{ commentCursor }")["commentCursor"]
    reported = post(known["reviewer"], "The auditor will look at the figures next month.")
    site.act("reportComment", known["reader"], commentId=reported, reason="Off the subject.")
    token, id_ = _account(site, "spammer").values()
    spam = post(token, SPAM)
    site.act("moderateComment", known["reviewer"], commentId=spam, decision="SPAM", reason="Spam.")
    site.act("blockUser", known["admin"], userId=id_, reason="Spam.")
    return {"commentCursor": cursor, "commentId": reported, "blocked": token}


def _desk(site, known):
    editor, admin = known["reviewer"], known["admin"]
    for claim, rating in zip(_RUMOURS, ("Four herrings", "Two gulls"), strict=True):
        given = {"publisher": "Invented Checkers", "claimant": "An invented post"}
        site.add_fact_check(editor, claim, rating, appearances=[f"{_POST}/{rating[0]}"], **given)
    meaning = {"publisher": "Invented Checkers", "rating": "Four herrings", "label": "FAKE"}
    site.act("mapRating", editor, input=meaning)
    pointer = site.submit(f"Read this invented story https://{HERALD}/budget")
    site.act("reportArticle", known["reader"], articleId=pointer["id"], reason="It names me.")
    kept_out = site.submit("An invented notice that may not come back")
    site.act("removeArticle", admin, articleId=kept_out["id"], reason="Private.", keepOut=True)
    content = b64encode(b"domain,rating\nferry.example,0.7\n").decode()
    site.act("importFile", admin, input={"kind": "SOURCES", "name": "a.csv", "content": content})
    return {"pointerId": pointer["id"], "keptOutId": kept_out["id"]}


def _webhook(site, known):
    """Its events are the log's last, among them a first verdict and a change of one."""
    with web_server({"/": b"ok"}) as receiver:
        after = site.events("cursor")[-1]["cursor"]
        selection = f"{{ webhook {{ id }} secret {ERRORS} }}"
        made = site.mutate(
            "createWebhook", "WebhookInput", known["reader"], selection, url=receiver.url
        )
        text = "The invented ferry to Norvale runs twice a day in winter"
        article = site.submit(text, known["reviewer"], url="https://port.example/ferry")
        site.review(known["reviewer"], article, "REAL")
        site.settle()
        events = site.events("cursor", after=after)
        eventually(lambda: len(receiver.requests) == len(events))
        eventually(lambda: site.cypher("MATCH (w:Webhook {held: false}) RETURN w.id"))
    deliveries = [
        {"id": each.headers["webhook-id"], "body": json.loads(each.body)}
        for each in receiver.requests
    ]
    return {
        "id": made["webhook"]["id"],
        "secret": made["secret"],
        "token": known["reader"],
        "after": after,
        "deliveries": deliveries,
    }


def _cursors(site):
    page = site.ask("{ articles(first: 3) { pageInfo { endCursor } } }")["articles"]["pageInfo"]
    events, trust_log = site.events("cursor"), site.services.trust_log
    _, head = site.run(trust_log.span(None))
    return {
        "pageCursor": page["endCursor"],
        "firstCursor": events[0]["cursor"],
        "verdictCursor": events[-2]["cursor"],
        "trustCursor": trust_log.cursor(head - 1),
    }


async def _add_feed(tx):
    """As `addFeed` stores one, without requesting it. Its poll is the backup's waiting job."""
    link = parse_link(FEED)
    await feeds.add(
        tx, Feed(feed_id(link), link.url, FeedKind.ARTICLES, "The Norvale Herald (invented)"), now()
    )
    await jobs.enqueue(tx, [JobKind.POLL_FEED], [feed_id(link)])


async def _add_list(tx):
    """As a large poll leaves it: one fact-check waits to be embedded, and one to be matched."""
    link = parse_link("https://check.example/claims.json")
    checks = [FactCheck(f"Invented bulletin {n} is forged", rating="False") for n in "AB"]
    found = [fact_checks.Indexed(each, (), None, link.domain) for each in checks]
    await feeds.add(tx, Feed(feed_id(link), link.url, FeedKind.FACT_CHECKS, "Invented"), now())
    await fact_checks.store(tx, found, vouched=False, by_reviewer=False, at=now())
    await listings.note(tx, feed_id(link), {each.id: 1 for each in checks})
    await waiting.advance(tx, "Unembedded", [checks[0].id])
