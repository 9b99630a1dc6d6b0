"""Zaman et al.'s experiment on indonesian-600: `python -m benchmarks.zaman DATA`.

Each article is judged as it arrives, and is then reviewed with its true label. Matching and the
verdict rules are the product's; the store is left out, so every earlier article is a candidate.
"""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.data import rows
from core.analysis import Reading
from core.clock import now
from core.evidence import Evidence, Tier
from core.method import Method
from core.progress import silent
from core.settings import Settings
from core.training import Example, Learner
from core.verdict_inputs import VerdictInputs
from core.verdicts import Basis, Verdict
from ml.embedding import lead
from ml.matching.compare import Candidate
from ml.matching.keys import shingles
from ml.message.features import Features
from ml.message.signal_weights import weights
from ml.training.folds import random_groups, story_groups
from ml.training.message import train_message
from ml.training.samples import Sample
from ml.training.table import Table
from ml.training.weighting import Names
from trust.facts import counted
from trust.verdict import decide
from workflows.runtime.models import load_models

CORPUS = "indonesian-600"
COMPARED_FROM = 0.6


def earlier_evidence(articles: Sequence[Example], settings: Settings) -> list[tuple[Evidence, ...]]:
    models = load_models(settings)
    vectors = np.array(models.embedder.embed([lead(None, each.text) for each in articles]))
    cosines = vectors @ vectors.T
    runs = [set(shingles(each.text)) for each in articles]
    return [
        tuple(
            Evidence(str(old), Tier.CHECKED, -1 if articles[old].fake else 1, match, "", None)
            for old in range(new)
            if cosines[new, old] >= COMPARED_FROM or not runs[new].isdisjoint(runs[old])
            if (
                match := models.matcher.by_words(
                    None,
                    articles[new].text,
                    Candidate(None, articles[old].text, float(cosines[new, old]), True),
                )
            )
        )
        for new in range(len(articles))
    ]


def unseen_cases(table: Table, groups: Names, method: Method) -> list[VerdictInputs]:
    """Each article's wording, read by a model that learned from the other groups."""
    models = {}
    for group in set(groups):
        others = [each for each, own in zip(table.samples, groups, strict=True) if own != group]
        models[group] = train_message(Table(others, method), Learner.BLEND, silent)
    all_inputs = []
    for sample, group in zip(table.samples, groups, strict=True):
        signal = models[group].signal(Features.of(sample.passage, table.language))
        of_message, of_context = weights(method.weights, models[group].earned, signal, None)
        all_inputs.append(
            VerdictInputs(Reading(signal, of_message, ""), Reading(None, of_context, ""))
        )
    return all_inputs


def is_right(verdict: Verdict, article: Example) -> bool:
    """Whether the score leans the right way. One that does not lean counts as wrong."""
    score = 0.5 if verdict.score is None else verdict.score
    return score < 0.5 if article.fake else score > 0.5


def report(
    name: str, all_inputs: Sequence[VerdictInputs], articles: Sequence[Example], method: Method
) -> None:
    verdicts = [decide(inputs, method, now()) for inputs in all_inputs]
    right = np.array([is_right(*pair) for pair in zip(verdicts, articles, strict=True)])
    copies = np.array([verdict.basis is Basis.FACT_CHECK for verdict in verdicts])
    helped = np.array([bool(counted(inputs.evidence)) for inputs in all_inputs])
    print(
        f"  {name}: accuracy {right.mean():.3f}; evidence counted for {helped.sum()} "
        f"({right[helped].sum()} right) and decided {copies.sum()} ({right[copies].sum()} right)",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds articles/")
    found = rows(parser.parse_args().data / "articles" / f"{CORPUS}.jsonl.gz")
    articles = [Example(None, row["text"], row["label"] == "fake") for row in found]
    settings = Settings()
    table = Table([Sample.of(CORPUS, "id", each) for each in articles], settings.method)
    evidence = earlier_evidence(articles, settings)
    for name, grouped in (("Stories left out", story_groups), ("Random folds", random_groups)):
        print(name)
        alone = unseen_cases(table, grouped(table), settings.method)
        aided = [replace(inputs, evidence=own) for inputs, own in zip(alone, evidence, strict=True)]
        report("classifier alone", alone, articles, settings.method)
        report("with earlier articles", aided, articles, settings.method)


if __name__ == "__main__":
    main()
