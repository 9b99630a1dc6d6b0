"""Checking an article's sentences against the operator's reference passages."""

from collections.abc import Sequence
from functools import partial

from core.evidence import CheckedClaim, Stance, Support
from core.jobs import JobKind
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import article_search, references
from graph.evidence.article_search import Sought
from graph.runtime import jobs, vectors
from ml.checkable_sentences import checkable_sentences
from ml.matching.keys import search_terms
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

_PASSAGES_READ = 2
# The model takes sentences about different things to contradict each other, so it sees only
# passages that are clearly about the same.
_LEAST_COSINE = 0.6
_TOUCHED_FROM = 0.4
_SETTLED = {Stance.AGREES: Support.SUPPORTED, Stance.CONTRADICTS: Support.REFUTED}


async def check_claims(services: Services, ids: Sequence[str]) -> None:
    found = await articles.by_ids(services.store, ids)
    english = [id_ for id_, article in found.items() if article.language == "en"]
    for id_, text in (await articles.texts(services.store, english)).items():
        claims = [await _check(services, text, *span) for span in checkable_sentences(text)]
        await rejudge(services, [id_], Cause.EVIDENCE, partial(_store, id_, claims))


async def _store(id_: str, claims: Sequence[CheckedClaim], change: Change) -> None:
    await references.set_claims(change.tx, id_, claims)


async def recheck_after_reference(services: Services, ids: Sequence[str]) -> None:
    """Have the articles that new references bear on checked again."""
    store = services.store
    stored, embeddings = (
        await references.by_ids(store, ids),
        await vectors.of(store, "Reference", ids),
    )
    sought = {
        id_: Sought(embeddings[id_], terms=search_terms(None, stored[id_].text)) for id_ in stored
    }
    touched = {
        each.id
        for found in (await article_search.for_claims(store, sought)).values()
        for each in found
        if each.shares_words or each.cosine >= _TOUCHED_FROM
    }
    await services.commit(lambda tx: jobs.enqueue(tx, [JobKind.CHECK_CLAIMS], touched))


async def _check(services: Services, text: str, start: int, end: int) -> CheckedClaim:
    sentence = text[start:end]
    [embedding] = await services.analysis.run(lambda: services.models.embedder.embed([sentence]))
    cosines = await references.nearest(services.store, embedding, search_terms(None, sentence), 5)
    closest = sorted(cosines, key=lambda id_: -cosines[id_])[:_PASSAGES_READ]
    ids = [id_ for id_ in closest if cosines[id_] >= _LEAST_COSINE]
    if not ids:
        return CheckedClaim(sentence, start, end, Support.UNSETTLED, None)
    passages = await references.by_ids(services.store, ids)
    pairs = [(passages[id_].text, sentence) for id_ in ids]
    stances = await services.analysis.run(lambda: services.models.stances(pairs))
    # Support wins: a passage that bears a sentence out is better evidence than one that differs.
    for stance, support in _SETTLED.items():
        if stance in stances:
            return CheckedClaim(sentence, start, end, support, ids[stances.index(stance)])
    return CheckedClaim(sentence, start, end, Support.UNSETTLED, ids[0])
