"""What one more article costs on disk: `python -m benchmarks.sizing DATA`."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.data import rows
from benchmarks.throwaway import throwaway

_PARTS = {"vector index": "vector", "full-text index": "fulltext", "other indexes": "schema"}


def sizes(home: Path, file: Path) -> dict[str, int]:
    """Import the file, stop Neo4j so that it writes everything out, and measure its store."""
    with throwaway(home) as site:
        site.command("import", "articles", str(file), "--ignore-labels").wait()
        site.finish_jobs()
    found = dict.fromkeys([*_PARTS, "graph"], 0)
    store = home / "neo4j/data/databases/neo4j"
    for path in filter(Path.is_file, store.rglob("*")):
        place = str(path.relative_to(store))
        part = next((name for name, word in _PARTS.items() if word in place), "graph")
        found[part] += path.stat().st_size
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds articles/")
    folder = parser.parse_args().data.resolve() / "articles"
    first, second = folder / "politifact.jsonl.gz", folder / "webis.jsonl.gz"
    words = [len(row["text"].split()) for row in rows(second)]
    with TemporaryDirectory() as home:
        before, after = sizes(Path(home), first), sizes(Path(home), second)
    print(f"{len(words):,} more articles, of {sum(words) / len(words):.0f} words on average")
    for part in after:
        print(f"{part}: {(after[part] - before[part]) / len(words) / 1000:.1f} kB each")


if __name__ == "__main__":
    main()
