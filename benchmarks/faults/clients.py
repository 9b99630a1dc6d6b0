"""Clients who submit, vote, review, remove and import, and note what was acknowledged."""

import json
import random
import threading
from base64 import b64encode
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import httpx

from core.articles import article_id
from graph.runtime.store import Runner
from ml.lexicons import common_words

_WORDS = sorted(word for word in common_words() if word.isalpha() and len(word) > 4)
_SOURCES, _RECENT, _IMPORTED, _PAUSE = 5, 12, 6, 0.5
_ALIKE = 6
_CHOICES = ("REAL", "FAKE", "UNCERTAIN")
_STORED = """
    MATCH (a:Article)
    RETURN a.id AS id, [(a)<-[:OF]-(r:Review) | r.explanation] AS reviews,
           [(a)<-[:ON]-(v:Vote)<-[:CAST]-(u) | [u.id, v.choice]] AS votes
"""


def claim(number: int) -> str:
    """Nonsense. Each few are alike, so that writes meet at their matches and neighbours."""
    words = random.Random(number // _ALIKE).sample(_WORDS, 9)
    return f"{' '.join(words).capitalize()} {random.Random(number).choice(_WORDS)} {number}."


@dataclass(slots=True)
class Receipts:
    """What the servers have said is done. A write without an answer may or may not be."""

    counts: Counter[str] = field(default_factory=Counter)
    unanswered: int = 0
    faults: list[str] = field(default_factory=list)
    articles: list[str] = field(default_factory=list)
    imported: set[str] = field(default_factory=set)
    votes: dict[tuple[str, str], set[str]] = field(default_factory=dict)
    """By voter and article, the last acknowledged choice and those that were sent after it."""
    reviews: set[tuple[str, str]] = field(default_factory=set)
    doomed: set[str] = field(default_factory=set)
    """Articles whose removal was asked for."""
    removed: set[str] = field(default_factory=set)


class Client:
    def __init__(
        self, seed: int, ports: Iterable[int], user: str, token: str, receipts: Receipts
    ) -> None:
        self._dice, self._ports = random.Random(seed), list(ports)
        self._user, self._token, self._receipts = user, token, receipts

    def run(self, stop: threading.Event) -> None:
        actions = [self._submit, self._vote, self._review, self._remove, self._import]
        with httpx.Client(timeout=60, trust_env=False) as self._http:
            while not stop.wait(_PAUSE):
                [action] = self._dice.choices(actions, [35, 45, 12, 5, 3])
                (action if len(self._receipts.articles) >= _RECENT else self._submit)()

    def _submit(self) -> None:
        given = self._article()
        if self._send("submitArticle", "SubmitArticleInput", given):
            self._receipts.articles.append(article_id(given["text"]))

    def _vote(self) -> None:
        id_, choice, votes = self._recent(), self._dice.choice(_CHOICES), self._receipts.votes
        votes.get((self._user, id_), set()).add(choice)
        if self._send("castVote", "CastVoteInput", {"articleId": id_, "choice": choice}):
            votes[self._user, id_] = {choice}

    def _review(self) -> None:
        id_, why = self._recent(), f"Checked, {self._dice.getrandbits(64)}"
        given = {"articleId": id_, "choice": self._dice.choice(_CHOICES), "explanation": why}
        if self._send("reviewArticle", "ReviewArticleInput", given):
            self._receipts.reviews.add((id_, why))

    def _remove(self) -> None:
        self._receipts.doomed.add(id_ := self._recent())
        call = f'removeArticle(articleId: "{id_}", reason: "A test.", keepOut: true)'
        if self._acknowledged("removeArticle", f"mutation {{ {call} {{ errors {{ code }} }} }}"):
            self._receipts.removed.add(id_)

    def _import(self) -> None:
        rows = [self._article() for _ in range(_IMPORTED)]
        labelled = (row | {"label": self._dice.choice(["fake", "real", ""])} for row in rows)
        content = b64encode("\n".join(map(json.dumps, labelled)).encode()).decode()
        given = {"kind": "ARTICLES", "name": "invented.jsonl", "content": content}
        if self._send("importFile", "ImportFileInput", given):
            self._receipts.imported.update(article_id(row["text"]) for row in rows)

    def _article(self) -> dict[str, str]:
        """Often one that another client has just sent, or is sending now."""
        number = len(self._receipts.articles) + self._dice.randint(-_RECENT, _RECENT)
        site = f"paper-{self._dice.randrange(_SOURCES)}.example"
        return {"text": claim(number), "url": f"https://{site}/{number}"}

    def _recent(self) -> str:
        return self._dice.choice(self._receipts.articles[-_RECENT:])

    def _send(self, name: str, input_type: str, given: dict[str, str]) -> bool:
        call = f"{name}(input: $input) {{ errors {{ code }} }}"
        return self._acknowledged(name, f"mutation($input: {input_type}!) {{ {call} }}", given)

    def _acknowledged(self, name: str, query: str, given: object = None) -> bool:
        try:
            reply: Any = self._http.post(
                f"http://127.0.0.1:{self._dice.choice(self._ports)}/graphql",
                json={"query": query, "variables": {"input": given}},
                headers={"authorization": f"Bearer {self._token}"},
            ).json()
        except httpx.TransportError:
            self._receipts.unanswered += 1
            return False
        errors = reply.get("errors") or reply["data"][name]["errors"]
        codes = {each.get("extensions", each)["code"] for each in errors}
        self._receipts.unanswered += "UNAVAILABLE" in codes
        if codes - {"UNAVAILABLE", "NOT_FOUND", "FORBIDDEN"}:
            self._receipts.faults.append(f"{name} was answered with {errors}")
        self._receipts.counts[name] += not errors
        return not errors


async def lost_writes(runner: Runner, receipts: Receipts) -> list[str]:
    return list(_lost(await runner.run(_STORED), receipts))


def _lost(rows: Sequence[Any], receipts: Receipts) -> Iterator[str]:
    stored, doomed = {row["id"]: row for row in rows}, receipts.doomed
    for id_ in {*receipts.articles, *receipts.imported} - doomed - stored.keys():
        yield f"The article {id_} is missing."
    for id_ in receipts.removed & stored.keys():
        yield f"The removed article {id_} is there."
    kept = stored.keys() - doomed
    for (user, id_), choices in receipts.votes.items():
        if id_ in kept and dict(stored[id_]["votes"]).get(user) not in choices:
            yield f"A vote on {id_} is missing."
    for id_, why in receipts.reviews:
        if id_ in kept and why not in stored[id_]["reviews"]:
            yield f"A review of {id_} is missing."
