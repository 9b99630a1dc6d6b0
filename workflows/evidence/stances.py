"""Asking an entailment model whether an article agrees with what it matches."""

from collections.abc import Sequence
from functools import partial

from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import matches
from graph.verdicts import article_states
from workflows.runtime.services import Services
from workflows.verdicts.changes import amend

_PASSAGE_CHARACTERS = 1200


async def find_stances(services: Services, ids: Sequence[str]) -> None:
    texts = await articles.titled_texts(services.store, ids)
    for state in await article_states.by_ids(services.store, texts):
        if unread := state.without_stance:
            text = texts[state.article_id][1]
            pairs = [
                (text[each.match.start : each.match.end][:_PASSAGE_CHARACTERS], each.quote)
                for each in unread
            ]
            found = await services.analysis.run(partial(services.models.stances, pairs))
            stances = dict(zip((each.id for each in unread), found, strict=True))
            change = partial(matches.set_stances, article_id=state.article_id, stances=stances)
            await amend(services, state.article_id, Cause.EVIDENCE, change)
