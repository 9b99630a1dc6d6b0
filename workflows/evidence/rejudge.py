"""Judging articles again after evidence has arrived, changed or been withdrawn."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from core.analysis import Embedding
from core.evidence import Match, MatchKind, StoredFactCheck
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import article_search, fact_checks, matches
from graph.evidence.article_search import Candidate, Sought
from graph.runtime import vectors
from ml.embedding import Embedder
from ml.matching import Document, compare, likeliest_passages, search_terms, shingles
from workflows.evidence.match_articles import compare_articles
from workflows.evidence.match_passages import link_unless_retitled
from workflows.runtime.services import Services
from workflows.verdicts.changes import change_articles, rejudge

_ARTICLES_AT_ONCE = 100
_WORTH_READING = 0.4


async def after_decision(services: Services, ids: Sequence[str]) -> None:
    """For articles that people have decided, decided otherwise, or no longer decide."""
    store = services.store
    texts = await articles.titled_texts(store, ids)
    embeddings = await vectors.of(store, "Article", texts)
    sought = await services.analysis.run(
        lambda: {id_: Sought(embeddings[id_], shingles(texts[id_][1])) for id_ in embeddings}
    )
    found = await article_search.for_claims(store, sought)
    decided = {id_: [replace(each, decided=True) for each in found[id_]] for id_ in found}
    for part in _in_parts(decided):
        links = await compare_articles(services, texts, part)
        await services.commit(links.store)
    # An article's own verdict can rest on a match that was only found just now.
    await rejudge(
        services, [*ids, *await matches.leaning_on(store, "Article", ids)], Cause.EVIDENCE
    )


async def after_publication(services: Services, ids: Sequence[str]) -> None:
    """An article that gained a source may now be evidence, or the original of others."""
    await rejudge(
        services, await matches.leaning_on(services.store, "Article", ids), Cause.EVIDENCE
    )


async def after_fact_check(services: Services, ids: Sequence[str]) -> None:
    """For fact-checks that were added, corrected, approved or withdrawn."""
    store = services.store
    await rejudge(services, await matches.leaning_on(store, "FactCheck", ids), Cause.EVIDENCE)
    checks = {
        id_: c for id_, c in (await fact_checks.by_ids(store, ids)).items() if not c.withdrawn
    }
    if checks and await vectors.count(store, "Article"):
        embeddings = await vectors.of(store, "FactCheck", checks)
        sought = {
            id_: Sought(embeddings[id_], shingles(check.claim), search_terms(None, check.claim))
            for id_, check in checks.items()
        }
        for part in _in_parts(await article_search.for_claims(store, sought)):
            await _link_fact_checks(services, checks, embeddings, part)


def _in_parts(candidates: Mapping[str, Sequence[Candidate]]) -> list[dict[str, list[Candidate]]]:
    """A hoax can have thousands of copies, and their texts are not all read at once."""
    pairs = [
        (id_, each)
        for id_, found in candidates.items()
        for each in found
        if each.shares_words or each.cosine >= _WORTH_READING
    ]
    parts: list[dict[str, list[Candidate]]] = []
    for number, (id_, candidate) in enumerate(pairs):
        if number % _ARTICLES_AT_ONCE == 0:
            parts.append({})
        parts[-1].setdefault(id_, []).append(candidate)
    return parts


async def _link_fact_checks(
    services: Services,
    checks: Mapping[str, StoredFactCheck],
    embeddings: Mapping[str, Embedding],
    candidates: Mapping[str, Sequence[Candidate]],
) -> None:
    wanted = {each.id for found in candidates.values() for each in found}
    texts = await articles.titled_texts(services.store, wanted)

    def match_all() -> list[tuple[str, str, Match]]:
        documents = {id_: Document.of(*text) for id_, text in texts.items()}
        claims = {id_: Document.of(checks[id_].title, checks[id_].claim) for id_ in candidates}
        return [
            (each.id, id_, match)
            for id_, found in candidates.items()
            for each in found
            if each.id in texts
            and (
                match := _closest(
                    services.models.embedder,
                    (texts[each.id][1], documents[each.id]),
                    (claims[id_], embeddings[id_]),
                    each,
                )
            )
        ]

    found = await services.analysis.run(match_all)
    if found:
        causes = {article_id: Cause.EVIDENCE for article_id, _, _ in found}
        await change_articles(services, causes, partial(link_unless_retitled, texts, found))


def _closest(
    embedder: Embedder,
    article: tuple[str, Document],
    claim: tuple[Document, Embedding],
    candidate: Candidate,
) -> Match | None:
    """The match with the article's lead, or with a later passage that has the claim's words."""
    (text, document), (claimed, embedding) = article, claim
    found = [compare(document, claimed, candidate.cosine)]
    if candidate.shares_words and not (found[0] and found[0].kind is MatchKind.COPY):
        for start, end in likeliest_passages(document, claimed, 2):
            [passage] = embedder.embed([text[start:end]])
            cosine = sum(one * other for one, other in zip(passage, embedding, strict=True))
            found.append(compare(document, claimed, cosine, (start, end)))
    return max(filter(None, found), key=lambda match: match.closeness, default=None)
