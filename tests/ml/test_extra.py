import subprocess
import sys

import pytest

from core.errors import Refusal
from core.settings import Settings
from ml.embedding import load_embedder
from ml.stance import StanceModel, require_extra

CHECK_QUICKLY = """
import sys
import ml.checkable_sentences, ml.embedding, ml.extra, ml.stance
ml.extra.has_extra()
print({"torch", "transformers", "sentence_transformers"} & set(sys.modules))
"""


def test_looking_for_the_extra_imports_none_of_it():
    output = subprocess.check_output([sys.executable, "-c", CHECK_QUICKLY], text=True)
    assert output.strip() == "set()"


@pytest.mark.parametrize("use", [lambda _: require_extra(), StanceModel, load_embedder])
def test_without_the_extra_the_refusal_says_how_to_install_it(use, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "sentence_transformers", None)
    with pytest.raises(Refusal, match="scripts/install transformers"):
        use(Settings(cache=tmp_path, embedding_model="multilingual"))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.transformers
def test_once_cached_the_models_load_without_the_network(
    stance_model, multilingual_embedder, base_settings, monkeypatch
):
    attempts = []

    def refuse(*address, **_):
        attempts.append(address)
        raise OSError("no network")

    monkeypatch.setattr("socket.getaddrinfo", refuse)
    monkeypatch.setattr("socket.socket.connect", refuse)
    StanceModel(base_settings)
    load_embedder(base_settings.model_copy(update={"embedding_model": "multilingual"}))
    assert attempts == []


@pytest.mark.transformers
def test_a_damaged_model_is_refused_with_the_mend(tmp_path):
    folder = tmp_path / "models/facebook/bart-large-mnli"
    folder.mkdir(parents=True)
    for name in ("config.json", "tokenizer.json", "tokenizer_config.json", "model.safetensors"):
        (folder / name).write_text("damaged")
    with pytest.raises(Refusal, match="Delete that file"):
        StanceModel(Settings(cache=tmp_path))
