import gzip
import json
import shutil
from itertools import islice

import pytest

from core.errors import Refusal
from core.topics import TOPICS
from ml.bundle import SHIPPED, load_bundle
from ml.text import Passage
from ml.topic import likeliest_topic
from tests.shared_data import DATA, needs_data


def test_the_shipped_models_are_small_arrays_and_json_and_know_every_topic():
    files = list(SHIPPED.iterdir())
    assert {file.suffix for file in files} == {".npz", ".json"}
    assert sum(file.stat().st_size for file in files) < 5_000_000
    assert set(load_bundle(SHIPPED)[0].topic.labels) == set(TOPICS)


@pytest.mark.parametrize("name", ["manifest.json", "message-en.npz", "topic-en.npz"])
@pytest.mark.parametrize(
    "harm", [lambda path: path.unlink(), lambda path: path.write_bytes(path.read_bytes()[:20])]
)
def test_a_missing_or_damaged_file_is_refused_with_the_mend(tmp_path, name, harm):
    folder = shutil.copytree(SHIPPED, tmp_path / "models")
    harm(folder / name)
    with pytest.raises(Refusal, match="newsweave train"):
        load_bundle(folder)


@needs_data
def test_topics_learned_from_headlines_carry_over_to_whole_articles():
    model = load_bundle(SHIPPED)[0].topic
    with gzip.open(DATA / "articles/celebrity.jsonl.gz") as file:
        rows = [json.loads(line) for line in islice(file, 100)]
    topics = [likeliest_topic(model, Passage.of(row.get("title"), row["text"]))[0] for row in rows]
    assert topics.count("entertainment-celebrity") > 80
