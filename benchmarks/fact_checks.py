"""Recognising checked claims, through the running API: `python -m benchmarks.fact_checks DATA`.

Nothing that is measured here was learned from, or used to choose a threshold.
"""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean, median

from benchmarks.data import Row, rows
from benchmarks.throwaway import Throwaway, throwaway
from core.evidence import Stance
from core.text import words
from ml.training.claim_corpora import NEWS, NEWS_LEARNED, Sample, read_checks, read_samples

CHECKED = "checkedClaim { stance factCheck { externalId claim } }"
SEARCH = """query($text: String!) {
    searchFactChecks(text: $text, first: 5) { factCheck { externalId } }
}"""
SUBMIT = "mutation($input: SubmitArticleInput!) { submitArticle(input: $input) { article { id } } }"
ARTICLE = f"query($id: ID) {{ article(id: $id) {{ {CHECKED} verdict {{ label }} }} }}"
EMPTY = "MATCH (n:Article|VerdictEvent|Job) DETACH DELETE n"
ROUNDS = 3


def answers(site: Throwaway, texts: Iterable[tuple[str | None, str]]) -> list[Row]:
    """What a reader sees once background work has ended. The articles are then taken out again."""

    def submit(titled: tuple[str | None, str]) -> str:
        given = {"title": titled[0], "text": titled[1]}
        return str(site.ask(SUBMIT, input=given)["article"]["id"])

    with ThreadPoolExecutor(3) as clients:
        ids = list(clients.map(submit, texts))
    site.finish_jobs()
    found = [site.ask(ARTICLE, id=id_) for id_ in ids]
    site.cypher(EMPTY)
    return found


def report(name: str, hits: Sequence[object]) -> None:
    count = sum(map(bool, hits))
    print(f"{name}: {count} of {len(hits)} ({count / len(hits):.1%})", flush=True)


def average_precision(ranked: Sequence[str | None], true: Sequence[str]) -> float:
    ranks = [rank for rank, id_ in enumerate(ranked[:5], 1) if id_ in true]
    return sum(hits / rank for hits, rank in enumerate(ranks, 1)) / len(true)


def measure_search(site: Throwaway, data: Path) -> None:
    precisions, seconds = [], []
    for post in rows(data / "claims" / "checkthat-dev.jsonl.gz"):
        start = time.perf_counter()
        found = [each["factCheck"]["externalId"] for each in site.ask(SEARCH, text=post["text"])]
        seconds.append(time.perf_counter() - start)
        precisions.append(average_precision(found, post["matches"]))
    print(f"MAP@5: {fmean(precisions):.3f}, median search {1000 * median(seconds):.0f} ms")


def measure_posts(site: Throwaway, data: Path) -> None:
    """Some claims are stored twice, in the same words. Either counts as the post's own."""
    posts = rows(data / "claims" / "checkthat-dev.jsonl.gz")
    wording = {check.id: tuple(words(check.claim)) for check in read_checks(data)}
    own = [{wording[id_] for id_ in post["matches"]} for post in posts]
    found = [each["checkedClaim"] for each in answers(site, ((None, p["text"]) for p in posts))]
    given = [each and wording[each["factCheck"]["externalId"]] for each in found]
    report("Posts given their own check", [g in true for g, true in zip(given, own, strict=True)])
    report("Posts given another", [g and g not in true for g, true in zip(given, own, strict=True)])
    report("Posts given a check that they are taken to assert", [_asserts(each) for each in found])
    gone = [id_ for id_, said in wording.items() if any(said in true for true in own)]
    site.cypher("MATCH (f:FactCheck) WHERE f.externalId IN $ids REMOVE f:Standing", ids=gone)
    without = answers(site, ((None, post["text"]) for post in posts))
    site.cypher("MATCH (f:FactCheck) WHERE f.externalId IN $ids SET f:Standing", ids=gone)
    report("Posts given a check when theirs is taken out", [a["checkedClaim"] for a in without])


def measure_news(site: Throwaway, data: Path, each: int) -> None:
    news = []
    for corpus in NEWS:
        real = [r for r in rows(data / "articles" / f"{corpus}.jsonl.gz") if r["label"] == "real"]
        news += real[NEWS_LEARNED:][:each]
    found = answers(site, ((row.get("title"), row["text"]) for row in news))
    report("Real news given a check", [article["checkedClaim"] for article in found])


def measure_headlines(site: Throwaway, samples: Sequence[Sample]) -> None:
    site.add_fact_checks({check.claim for each in samples for check in each.claims}, "False")
    found = answers(site, ((None, each.text) for each in samples))
    stances = [stance for each in samples for stance in each.claims.values()]
    _by_stance("Headlines called fake", stances, found, lambda a: a["verdict"]["label"] == "FAKE")
    site.cypher("MATCH (f:FactCheck) WHERE f.externalId IS NULL DETACH DELETE f")


def measure_stories(site: Throwaway, samples: Sequence[Sample]) -> None:
    """Each round stores one headline of each story as the claim: those with the most articles that
    take a side. Headlines that ask a question are no claims."""
    sided: dict[str, Counter[str]] = {each.group: Counter() for each in samples}
    for each in samples:
        claims = [c.claim for c, stance in each.claims.items() if stance is not Stance.NEUTRAL]
        sided[each.group].update(claim for claim in claims if "?" not in claim)
    stances, found = [], []
    for round_ in range(ROUNDS):
        chosen = {claim for own in sided.values() for claim, _ in own.most_common()[round_:][:1]}
        pairs = [
            (s, stance) for s in samples for c, stance in s.claims.items() if c.claim in chosen
        ]
        site.add_fact_checks(chosen, "False")
        found += answers(site, ((None, sample.text) for sample, _ in pairs))
        stances += [stance for _, stance in pairs]
        site.cypher("MATCH (f:FactCheck) WHERE f.externalId IS NULL DETACH DELETE f")
    _by_stance("Articles taken to assert it", stances, found, lambda a: _asserts(a["checkedClaim"]))


def _asserts(checked: Row | None) -> bool:
    return checked is not None and checked["stance"] == "AGREES"


def _by_stance(
    name: str, stances: Sequence[Stance | None], found: Sequence[Row], hit: Callable[[Row], bool]
) -> None:
    for stance, doing in zip(Stance, ("assert", "deny", "report"), strict=True):
        own = [each for each, labelled in zip(found, stances, strict=True) if labelled is stance]
        report(f"{name}, of those that {doing} the claim", list(map(hit, own)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds claims/ and articles/")
    parser.add_argument("--news", type=int, default=80, help="real articles from each corpus")
    options = parser.parse_args()
    data = options.data.resolve()
    held_back = [each for each in read_samples(data, read_checks(data)) if each.held_back]
    with throwaway() as site:
        verified = data / "claims" / "checkthat-verified.jsonl.gz"
        if site.command("import", "fact-checks", str(verified)).wait():
            raise SystemExit("The fact-checks could not be imported.")
        site.finish_jobs()
        measure_search(site, data)
        measure_posts(site, data)
        measure_headlines(site, [each for each in held_back if each.corpus == "headlines"])
        measure_stories(site, [each for each in held_back if each.corpus == "stories"])
        measure_news(site, data, options.news)


if __name__ == "__main__":
    main()
