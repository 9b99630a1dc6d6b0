"""Finding fact-checks, through the running API: `python -m benchmarks.fact_checks DATA`."""

import argparse
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean, median

from benchmarks.data import Row, rows
from benchmarks.throwaway import Throwaway, throwaway
from core.text import words

NEWS = ("isot", "kaggle", "webis", "gossipcop", "amt")
# Thresholds were chosen on the train tweets and on the first hundred real articles of each corpus.
FIRST_REPORTED = 100
MATCHES = "factCheck { externalId } kind"
SEARCH = f"query($text: String!) {{ searchFactChecks(text: $text, first: 20) {{ {MATCHES} }} }}"
SUBMIT = "mutation($input: SubmitArticleInput!) { submitArticle(input: $input) { article { id } } }"
ARTICLE = f"query($id: ID) {{ article(id: $id) {{ factChecks(first: 20) {{ {MATCHES} }} }} }}"


def real_news(data: Path, each: int) -> Iterator[Row]:
    for corpus in NEWS:
        found = rows(data / "articles" / f"{corpus}.jsonl.gz")
        yield from [row for row in found if row["label"] == "real"][FIRST_REPORTED:][:each]


def average_precision(ranked: Sequence[str | None], true: Sequence[str]) -> float:
    """Of the first five ids."""
    ranks = [rank for rank, id_ in enumerate(ranked[:5], 1) if id_ in true]
    return sum(hits / rank for hits, rank in enumerate(ranks, 1)) / len(true)


def report_kinds(name: str, results: Sequence[Sequence[Row]]) -> None:
    for kind in ("COPY", "SAME_CLAIM"):
        count = sum(any(each["kind"] == kind for each in found) for found in results)
        print(f"{name}, {kind}: {count} of {len(results)} ({count / len(results):.1%})", flush=True)


def measure_tweets(site: Throwaway, tweets: Sequence[Row], claims: Sequence[Row]) -> None:
    wording = {claim["id"]: tuple(words(claim["claim"])) for claim in claims}
    precisions, seconds, right, wrong = [], [], [], []
    for tweet in tweets:
        start = time.perf_counter()
        found = site.ask(SEARCH, text=tweet["text"])
        seconds.append(time.perf_counter() - start)
        precisions.append(average_precision([_id(each) for each in found], tweet["matches"]))
        # A match's kind depends on no other fact-check, so leaving one out here removes it.
        true = {wording[id_] for id_ in tweet["matches"]}
        right.append([each for each in found if wording[_id(each)] in true])
        wrong.append([each for each in found if wording[_id(each)] not in true])
    print(f"MAP@5: {fmean(precisions):.3f}, median search {1000 * median(seconds):.0f} ms")
    report_kinds("True match", right)
    report_kinds("True match removed", wrong)


def measure_news(site: Throwaway, news: Sequence[Row]) -> None:
    """Submitted, not searched for, so that their later passages are matched too."""
    inputs = [{"title": row.get("title"), "text": row["text"]} for row in news]
    ids = [site.ask(SUBMIT, input=each)["article"]["id"] for each in inputs]
    site.finish_jobs()
    report_kinds("Real news", [site.ask(ARTICLE, id=id_)["factChecks"] for id_ in ids])


def _id(match: Row) -> str:
    return str(match["factCheck"]["externalId"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds claims/ and articles/")
    parser.add_argument("--tweets", choices=("dev", "train"), default="dev")
    parser.add_argument("--news", type=int, default=30, help="real articles from each corpus")
    options = parser.parse_args()
    folder = options.data.resolve() / "claims"
    verified = folder / "checkthat-verified.jsonl.gz"
    with throwaway() as site:
        if site.command("import", "fact-checks", str(verified)).wait():
            raise SystemExit("The fact-checks could not be imported.")
        site.finish_jobs()
        measure_tweets(site, rows(folder / f"checkthat-{options.tweets}.jsonl.gz"), rows(verified))
        if news := list(real_news(options.data, options.news)):
            measure_news(site, news)


if __name__ == "__main__":
    main()
