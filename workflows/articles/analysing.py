"""Putting submissions through the models."""

from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor

from core.analysis import Embedding
from core.submissions import Analysed, Submission
from ml.embedding import lead
from ml.matching import shingles
from ml.topic import Meaning
from workflows.runtime.models import Models


def analyse_all(models: Models, submissions: Mapping[str, Submission]) -> list[Analysed]:
    def embed(each: Submission) -> Embedding:
        return models.embedder.embed([lead(each.title, each.text)])[0]

    def analyse(id_: str, each: Submission, embedding: Future[Embedding]) -> Analysed:
        runs = tuple(shingles(each.text))
        analysis = models.analyser.analyse(
            each.title, each.text, lambda: Meaning(models.embedder.name, embedding.result())
        )
        return Analysed(id_, each, analysis, embedding.result(), runs)

    # Embedding takes longer than all the rest, and lets go of the interpreter.
    with ThreadPoolExecutor(2) as beside:
        pending = [(id_, each, beside.submit(embed, each)) for id_, each in submissions.items()]
        return [analyse(*each) for each in pending]
