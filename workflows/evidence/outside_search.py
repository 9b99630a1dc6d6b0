"""Looking for evidence with outside search services. An article's headline leaves the machine."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from core.evidence import Match, MatchKind, WebResult
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import matches
from ingest.evidence.web_search import search_fact_checks, search_web
from ml.matching.compare import Candidate
from workflows.evidence.fact_checks import store_fact_checks
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

_QUERY_WORDS = 32
_QUERY_CHARACTERS = 300


async def search_the_web(services: Services, ids: Sequence[str]) -> None:
    for id_, (title, text) in (await articles.titled_texts(services.store, ids)).items():
        headline = _headline(title, text)
        results = await search_web(services.settings, headline)
        found = await services.analysis.run(partial(_repeating, services, headline, results))
        if found:
            await rejudge(services, [id_], Cause.EVIDENCE, partial(_store, id_, found))


async def search_for_fact_checks(services: Services, ids: Sequence[str]) -> None:
    for title, text in (await articles.titled_texts(services.store, ids)).values():
        if checks := await search_fact_checks(services.settings, _headline(title, text), None):
            await store_fact_checks(services, checks, vouched=False)


def _headline(title: str | None, text: str) -> str:
    return " ".join((title or text).split(maxsplit=_QUERY_WORDS)[:_QUERY_WORDS])[:_QUERY_CHARACTERS]


def _repeating(
    services: Services, headline: str, results: Sequence[WebResult]
) -> list[tuple[WebResult, Match]]:
    """The results that say what the headline says. Their frame counts: a debunk does not."""
    own, *others = services.models.embedder.embed([headline, *(each.title for each in results)])
    found = []
    for result, embedding in zip(results, others, strict=True):
        cosine = sum(one * other for one, other in zip(own, embedding, strict=True))
        page = f"{result.title}.\n{result.snippet}"
        [match] = services.models.matcher.compare(None, page, [Candidate(None, headline, cosine)])
        if match and match.kind is not MatchKind.RELATED:
            found.append(
                (
                    result,
                    replace(
                        match, adds_claims=False, start=0, end=_QUERY_CHARACTERS, sentence=headline
                    ),
                )
            )
    return found


async def _store(id_: str, found: Sequence[tuple[WebResult, Match]], change: Change) -> None:
    tx = change.tx
    await matches.store_web_results(tx, [result for result, _ in found])
    await matches.link(tx, "WebResult", [(id_, result.id, match) for result, match in found])
