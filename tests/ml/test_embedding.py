import os
import subprocess
import sys

import numpy as np
import pytest

from core.errors import Refusal
from core.settings import Settings
from core.text import MAX_TEXT
from ml.embedding import lead, load_embedder
from tests.ml.indexes import vector_sizes
from tests.ml.texts import CHINESE, LURID, SOBER

START_OFFLINE = """
import os, sys
from core.errors import Refusal
from core.settings import Settings
from ml.embedding import load_embedder
try:
    load_embedder(Settings()).embed(["rain"])
    print("huggingface_hub" in sys.modules, os.environ["ORT_DISABLE_TELEMETRY"])
except Refusal as refusal:
    print(refusal.code, refusal.message)
"""


@pytest.fixture(scope="module")
def embedder():
    return load_embedder(Settings())


def start_offline(cache):
    environment = os.environ | {"HF_HUB_OFFLINE": "1", "NEWSWEAVE_CACHE": str(cache)}
    environment["HF_HUB_CACHE"] = str(cache / "unused")
    environment.pop("ORT_DISABLE_TELEMETRY", None)
    command = [sys.executable, "-c", START_OFFLINE]
    return subprocess.check_output(command, env=environment, text=True).strip()


@pytest.mark.parametrize("text", [SOBER, CHINESE, "", "😀", "\x00\ud800", "x" * MAX_TEXT], ids=len)
def test_any_text_gets_a_unit_vector(embedder, text):
    [vector] = embedder.embed([text])
    assert {len(vector)} == vector_sizes()
    assert np.linalg.norm(vector) == pytest.approx(1)


def test_a_rewording_is_nearer_than_another_story(embedder):
    story, reworded, other = embedder.embed(
        ["The city will ban bicycles", "Cycling is to be outlawed in town", "Wheat prices fell"]
    )
    assert np.dot(story, reworded) > np.dot(story, other) + 0.3


def test_a_vector_does_not_depend_on_its_batch(embedder):
    assert embedder.embed([LURID, "Rain fell", SOBER])[1] == embedder.embed(["Rain fell"])[0]


def test_only_the_first_128_tokens_count(embedder):
    # The marks of start and end take two of them.
    within, beyond = "rain " * 125, "rain " * 126
    assert len(set(embedder.embed([within + "cat", within + "dog"]))) == 2
    assert len(set(embedder.embed([beyond + "cat", beyond + "dog"]))) == 1


def test_the_lead_is_the_title_and_the_start_of_the_text():
    assert lead(" Rain\n", "It\u200b  fell.") == "Rain It fell."
    assert lead(None, "It fell.") == "It fell."
    assert len(lead("Rain", "word " * 40_000)) < 2_000


def test_once_cached_it_loads_no_network_client_and_reports_to_nobody(embedder):
    assert start_offline(Settings().cache) == "False 1"


def test_a_model_that_cannot_be_fetched_is_refused_with_the_mend(tmp_path):
    refusal = start_offline(tmp_path)
    assert refusal.startswith("UNAVAILABLE")
    assert "check the network" in refusal


def test_a_damaged_download_is_refused_with_the_mend(tmp_path):
    folder = tmp_path / "models/Xenova/all-MiniLM-L6-v2"
    (folder / "onnx").mkdir(parents=True)
    for name in ("tokenizer.json", "onnx/model_quantized.onnx"):
        (folder / name).write_text("damaged")
    with pytest.raises(Refusal, match="Delete that file"):
        load_embedder(Settings(cache=tmp_path))
