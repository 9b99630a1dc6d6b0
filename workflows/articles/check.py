"""Judging a text without storing it."""

from dataclasses import dataclass, replace
from math import inf

from core.articles import Article, article_id
from core.clock import now
from core.evidence import FactCheckMatch
from core.links import Finding, LinkedPage
from core.submissions import Link, Submission
from core.text import heading
from core.users import Caller
from core.verdict_inputs import VerdictInputs
from core.verdicts import Cause, Verdict
from graph.articles import articles
from graph.evidence import checked_claims, linked_pages
from graph.runtime.store import Transaction
from graph.verdicts import article_states
from trust.reasons import MAY_BE_MISREAD
from trust.verdict import decide
from workflows.articles.drafts import Draft, accept
from workflows.articles.fetching import fetch_linked
from workflows.articles.request_counts import count_known, request_of
from workflows.articles.storing import (
    PreparedArticles,
    analysed,
    compared,
    store_analysed,
    store_attributions,
)
from workflows.articles.submit import article_at, as_shown
from workflows.evidence.checked_claims import checked_claim
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, just_removed
from workflows.verdicts.source_signal import with_fresh_sources


@dataclass(frozen=True, slots=True)
class Answer:
    verdict: Verdict
    checked_claim: FactCheckMatch | None
    title: str | None
    text: str
    links: list[LinkedPage]
    article: Article | None = None


async def check(services: Services, caller: Caller, draft: Draft) -> Answer:
    """Only a text that is public already leaves a trace: it counts as a request."""
    asked = await accept(services, caller, draft)
    found: Submission | Link | str = asked.subject
    if isinstance(found, Link):
        found = await article_at(services, found, asked.chosen_by, draft.refresh, record=False)
    id_ = found if isinstance(found, str) else article_id(found.text)
    if await articles.by_ids(services.store, [id_]) or isinstance(found, str):
        answer = await _stored(services, caller, id_)
    else:
        answer = await _new(services, found, follows_links=isinstance(asked.subject, Submission))
    return _with_verdict(answer, as_shown(services, asked, answer.verdict))


def _with_verdict(answer: Answer, verdict: Verdict) -> Answer:
    """A check that found a text real must not stand above a picture that may say otherwise."""
    is_withheld = verdict.reasons == (MAY_BE_MISREAD,)
    return replace(
        answer, verdict=verdict, checked_claim=None if is_withheld else answer.checked_claim
    )


async def _stored(services: Services, caller: Caller, id_: str) -> Answer:
    article = await services.batched(count_known, request_of(services, caller, id_))
    if article is None:
        raise just_removed()
    return await answer_of(services, article)


async def answer_of(services: Services, article: Article) -> Answer:
    store, id_ = services.store, article.id
    if (text := (await articles.texts(store, [id_])).get(id_)) is None:
        raise just_removed()
    checked = checked_claim((await checked_claims.covering(store, [id_]))[id_])
    links = (await linked_pages.of_articles(store, [id_])).get(id_, [])
    answer = Answer(article.verdict, checked, article.title, text, links, article)
    return _with_verdict(answer, article.verdict)


async def _new(services: Services, submission: Submission, follows_links: bool = False) -> Answer:
    id_ = article_id(submission.text)
    prepared = await analysed(services, [(id_, submission)], is_private=True)
    prepared = await compared(services, prepared, whole_up_to=inf)
    findings: dict[str, Finding] = {}
    for each in prepared.analysed if follows_links else ():
        pages = await fetch_linked(services, each.linking, None, record=False)
        for link, page in pages.items():
            if finding := _as_finding(await _new(services, page)):
                findings[link.address] = finding
    inputs, covering, links = await services.store.rehearse(
        lambda tx: _read_as_stored(services, tx, prepared)
    )
    links = [replace(page, finding=page.finding or findings.get(page.address)) for page in links]
    if findings:
        inputs = replace(inputs, links=replace(inputs.links, pages=tuple(links)))
    verdict = decide(inputs, services.settings.method, now())
    title = submission.title or heading(submission.text)
    checked = checked_claim([*covering, *inputs.links.checks()])
    return Answer(verdict, checked, title, submission.text, links)


async def _read_as_stored(
    services: Services, tx: Transaction, prepared: PreparedArticles
) -> tuple[VerdictInputs, list[FactCheckMatch], list[LinkedPage]]:
    """Storing it and undoing that gives it the very evidence that `submit` would."""
    [(id_, _)], change, settings = prepared.submissions, Change(tx, now(), {}), services.settings
    await store_analysed(change, prepared, settings, is_private=True)
    await store_attributions(change, prepared)
    if not (states := await article_states.by_ids(tx, [id_])):
        raise just_removed()
    [state] = await with_fresh_sources(tx, states, {id_: Cause.SUBMITTED}, settings.method)
    covering = (await checked_claims.covering(tx, [id_]))[id_]
    return state.inputs, covering, (await linked_pages.of_articles(tx, [id_]))[id_]


def _as_finding(answer: Answer) -> Finding | None:
    verdict, checked = answer.verdict, answer.checked_claim
    if verdict.score is None:
        return None
    behind = checked.fact_check_id if checked and checked.match.is_certain else None
    return Finding(verdict.label, verdict.basis, verdict.score, answer.title or answer.text, behind)
