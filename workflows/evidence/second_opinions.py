"""Asking the large entailment model whether an article contradicts what it was matched with."""

from collections.abc import Mapping, Sequence
from functools import partial

from core.evidence import Stance
from core.verdicts import Cause
from graph.articles import articles
from graph.evidence import matches
from graph.verdicts import article_states
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, rejudge

_PASSAGE_CHARACTERS = 1200


async def find_second_opinions(services: Services, ids: Sequence[str]) -> None:
    texts = await articles.titled_texts(services.store, ids)
    for state in await article_states.by_ids(services.store, texts):
        if unread := state.without_second_opinion:
            text = texts[state.article_id][1]
            pairs = [
                (
                    each.match.sentence
                    or text[each.match.start : each.match.end][:_PASSAGE_CHARACTERS],
                    each.quote,
                )
                for each in unread
            ]
            found = await services.analysis.run(partial(services.models.stances, pairs))
            stances = dict(zip((each.id for each in unread), found, strict=True))
            write = partial(_store, state.article_id, stances)
            await rejudge(services, [state.article_id], Cause.EVIDENCE, write)


async def _store(id_: str, stances: Mapping[str, Stance], change: Change) -> None:
    await matches.set_second_opinions(change.tx, id_, stances)
