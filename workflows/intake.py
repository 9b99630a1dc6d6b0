"""Taking articles in: the steps that a submission and an import share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from core.articles import Neighbour
from core.submissions import Analysed, Submission
from core.verdicts import Cause
from graph import intake, similar
from graph.store import Transaction
from ml.embedding import lead
from workflows.models import Models
from workflows.neighbours import find_neighbours
from workflows.services import Services


@dataclass(frozen=True, slots=True)
class Arrival:
    """Submissions with their articles' ids, and all that was worked out before the write."""

    submissions: Sequence[tuple[str, Submission]]
    analysed: Sequence[Analysed]
    neighbours: Mapping[str, Sequence[Neighbour]]


async def prepare(services: Services, submissions: Sequence[tuple[str, Submission]]) -> Arrival:
    """Analyse the articles that are new, and those that come with a source for the first time."""
    attributed = await intake.attributed(services.store, {id_ for id_, _ in submissions})
    wanted: dict[str, Submission] = {}
    for id_, submission in submissions:
        if id_ not in attributed or (submission.domain and not attributed[id_]):
            wanted[id_] = submission
            attributed[id_] = submission.domain is not None
    if not wanted:
        return Arrival(submissions, (), {})
    analysed = await services.analysis.run(lambda: analyse_all(services.models, wanted))
    return Arrival(submissions, analysed, await find_neighbours(services, analysed))


async def admit(tx: Transaction, arrival: Arrival, cause: Cause, at: datetime) -> dict[str, Cause]:
    """Store and lock the articles. Returns why each should be judged: `cause` if it is new."""
    causes = {id_: Cause.ATTRIBUTED for id_, _ in arrival.submissions}
    if known := causes.keys() - {article.id for article in arrival.analysed}:
        await intake.lock(tx, known)
    if arrival.analysed:
        new = await intake.store(tx, arrival.analysed, at)
        await similar.link(tx, {id_: arrival.neighbours[id_] for id_ in new})
        causes |= dict.fromkeys(new, cause)
    if sourced := [(id_, each) for id_, each in arrival.submissions if each.domain]:
        await intake.attribute(tx, sourced, at)
    return causes


def analyse_all(models: Models, submissions: Mapping[str, Submission]) -> list[Analysed]:
    embeddings = models.embedder.embed([lead(s.title, s.text) for s in submissions.values()])
    return [
        Analysed(id_, each, models.analyser.analyse(each.title, each.text), embedding)
        for (id_, each), embedding in zip(submissions.items(), embeddings, strict=True)
    ]
