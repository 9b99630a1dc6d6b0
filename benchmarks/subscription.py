"""A feed of 100,000 fact-checks: `python -m benchmarks.subscription DATA`.

A loopback server stands in for Data Commons. Each claim joins halves of two real claims, so that
the words are as common or as rare as in real ones.
"""

import argparse
import json
import random
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import psutil

from benchmarks.data import rows
from benchmarks.throwaway import Throwaway, throwaway, wait

CHECK = "query($input: SubmitArticleInput!) { check(input: $input) { verdict { label } } }"
SEARCH = "query($text: String!) { searchFactChecks(text: $text, first: 1) { factCheck { claim } } }"
ALLOWED = {"NEWSWEAVE_FETCH_ALLOWED_HOSTS": "127.0.0.1"}
CHECKERS, CHANGED, SMALL = 100, 100, 1_000


def claims_of(data: Path, count: int) -> list[str]:
    real = [row["claim"].split() for row in rows(data / "claims" / "checkthat-verified.jsonl.gz")]
    dice = random.Random(0)
    pairs = (dice.sample(real, 2) for _ in range(count))
    return [" ".join(one[: len(one) // 2] + other[len(other) // 2 :]) for one, other in pairs]


def write_feed(path: Path, claims: Sequence[str], corrected: int = 0) -> None:
    """Padded with spaces to the real feed's 2 kB an item."""

    def item(number: int, claim: str) -> str:
        url = f"https://checker{number % CHECKERS}.example/{number}"
        review = {
            "@context": "http://schema.org",
            "@type": "ClaimReview",
            "author": {"@type": "Organization", "name": f"Checker {number % CHECKERS}"},
            "claimReviewed": claim,
            "datePublished": f"20{10 + number % 16}-{1 + number % 12:02}-{1 + number % 28:02}",
            "itemReviewed": {
                "@type": "Claim",
                "appearance": [
                    {"@type": "CreativeWork", "url": f"https://x.com/a/status/{number}"}
                ],
                "author": {"@type": "Person", "name": "A viral post"},
            },
            "reviewRating": {
                "@type": "Rating",
                "alternateName": "Mixed" if number < corrected else "False",
            },
            "sdPublisher": {"@type": "Organization", "name": "A markup tool"},
            "url": url,
        }
        return json.dumps({"@type": "DataFeedItem", "item": [review], "url": url}, indent=14)

    items = ",\n".join(item(*each) for each in enumerate(claims))
    path.write_text(f'{{"@type": "DataFeed", "dataFeedElement": [{items}]}}')


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass

    def copyfile(self, *files: object) -> None:
        with suppress(ConnectionError):
            super().copyfile(*files)


@contextmanager
def serving(folder: str) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/data.json"
        finally:
            server.shutdown()


def answer_seconds(site: Throwaway, text: str) -> float:
    start = time.perf_counter()
    site.ask(CHECK, input={"text": text})
    return time.perf_counter() - start


def polled(site: Throwaway, name: str, messages: Sequence[str]) -> None:
    """Run `feeds poll`, and ask the server for a verdict every second meanwhile."""
    start, waits, memory = time.monotonic(), [], 0
    with site.command("feeds", "poll", **ALLOWED) as command:
        while command.poll() is None:
            with suppress(psutil.Error):
                own = (psutil.Process(pid).memory_info().rss for pid in (command.pid, site.pid))
                memory = max(memory, *own)
            waits.append(answer_seconds(site, messages[len(waits) % len(messages)]))
            time.sleep(1)
    print(
        f"{name}: {time.monotonic() - start:.0f} s, exit {command.returncode}, "
        f"{memory / 1e6:.0f} MB; answers meanwhile p50 {median(waits):.2f} s, "
        f"p95 {quantiles(waits, n=20)[-1]:.2f} s",
        flush=True,
    )


def embedded(site: Throwaway, messages: Sequence[str]) -> float:
    """Wait for the embeddings, and return the median time of an answer."""
    start = time.monotonic()
    wait(lambda: not site.ask("{ site { factChecksToEmbed } }")["factChecksToEmbed"])
    site.finish_jobs()
    memory = psutil.Process(site.pid).memory_info().rss
    print(f"Embedded after {time.monotonic() - start:.0f} s more, {memory / 1e6:.0f} MB")
    seconds = median([answer_seconds(site, text) for text in messages][len(messages) // 2 :])
    print(f"A short message takes {1000 * seconds:.0f} ms", flush=True)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds claims/")
    parser.add_argument("--size", type=int, default=100_000)
    parser.add_argument("--polls-only", action="store_true", help="embed nothing")
    options = parser.parse_args()
    claims = claims_of(options.data, options.size)
    headlines = [row["text"] for row in rows(options.data / "claims" / "emergent.jsonl.gz")]
    messages = random.Random(0).sample(headlines, 400)
    own = ALLOWED | {"NEWSWEAVE_WORKER": "off" if options.polls_only else "on"}
    with TemporaryDirectory() as folder, serving(folder) as url, throwaway(**own) as site:
        path = Path(folder, "data.json")
        write_feed(path, claims[:SMALL])
        site.command("feeds", "add", url, "--kind", "fact-checks", **ALLOWED).wait()
        site.command("feeds", "poll", **ALLOWED).wait()
        site.cypher(
            "MATCH (s:Source) WHERE s.domain STARTS WITH 'checker' SET s.factChecker = true"
        )
        few = None if options.polls_only else embedded(site, messages[:200])
        write_feed(path, claims)
        polled(site, f"{len(claims):,} fact-checks in {path.stat().st_size / 1e6:.0f} MB", messages)
        [found] = site.ask(SEARCH, text=claims[-1])
        print("The last one is found by its words:", found["factCheck"]["claim"] == claims[-1])
        if few:
            print(f"That is {embedded(site, messages[200:]) / few:.2f} times as long")
        write_feed(path, claims, corrected=CHANGED)
        polled(site, f"{CHANGED} of them changed", messages)


if __name__ == "__main__":
    main()
