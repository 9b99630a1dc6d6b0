"""Matching the later passages of articles, which a request has no time to embed."""

from collections.abc import Mapping, Sequence
from functools import partial

from core.evidence import Match
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import matches
from graph.runtime import vectors
from ml.matching import passages
from workflows.evidence.match_fact_checks import Probe, matching_fact_checks
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

FACT_CHECKS_KEPT = 10

_PER_PASSAGE = 3


async def match_passages(services: Services, ids: Sequence[str]) -> None:
    leads = await vectors.of(services.store, "Article", ids)
    for id_, titled in (await articles.titled_texts(services.store, leads)).items():
        await _match(services, id_, Probe(*titled, leads[id_]))


async def _match(services: Services, id_: str, lead: Probe) -> None:
    probes = await services.analysis.run(partial(_probes, services, lead.title, lead.text))
    # The lead again too, for fact-checks that came while the article was being stored.
    [of_lead] = await matching_fact_checks(services, [lead], FACT_CHECKS_KEPT)
    later = await matching_fact_checks(services, probes, _PER_PASSAGE) if probes else []
    if found := _closest([*of_lead, *(pair for pairs in later for pair in pairs)]):
        rows = [(id_, check_id, match) for check_id, match in found]
        link = partial(link_unless_retitled, {id_: (lead.title, lead.text)}, rows)
        await rejudge(services, [id_], Cause.EVIDENCE, link)


async def link_unless_retitled(
    read: Mapping[str, tuple[str | None, str]],
    found: Sequence[tuple[str, str, Match]],
    change: Change,
) -> None:
    """A match that a stranger's title made must not outlive that title."""
    current = await articles.still_titled(change.tx, read)
    await matches.link(change.tx, "FactCheck", [row for row in found if row[0] in current])


def _probes(services: Services, title: str | None, text: str) -> list[Probe]:
    spans = passages(text)
    embeddings = services.models.embedder.embed([text[start:end] for start, end in spans])
    return [Probe(title, text, *pair) for pair in zip(embeddings, spans, strict=True)]


def _closest(found: Sequence[tuple[str, Match]]) -> list[tuple[str, Match]]:
    best = dict(sorted(found, key=lambda pair: pair[1].closeness))
    return sorted(best.items(), key=lambda pair: pair[1].closeness)[-FACT_CHECKS_KEPT:]
