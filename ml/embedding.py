"""Texts as unit vectors, so that similar articles can be found."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from tokenizers import Tokenizer

from core.analysis import Embedding
from core.progress import Progress, silent
from core.settings import Settings
from ml.extra import sentence_transformers
from ml.hub import Pretrained
from ml.text import TITLE_CHARACTERS, opening

Vectors = NDArray[np.float32]

_WEIGHTS = "onnx/model_quantized.onnx"
_TOKENIZER = "tokenizer.json"
_ENGLISH = Pretrained(
    "embedding",
    "Xenova/all-MiniLM-L6-v2",
    "751bff37182d3f1213fa05d7196b954e230abad9",
    {
        _WEIGHTS: "afdb6f1a0e45b715d0bb9b11772f032c",
        _TOKENIZER: "da0e79933b9ed51798a3ae27893d3c5f",
    },
)
_MULTILINGUAL = Pretrained(
    "multilingual embedding",
    "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
    "e8f8c211226b894fcb81acc59f3b34ba3efd5f42",
    {
        "config.json": "6300193cb75e01cf80c96decef7187df",
        "modules.json": "8f4b264b80206c830bebbdcae377e137",
        "sentence_bert_config.json": "70f4448f31320443fe3557cacea5abf2",
        "1_Pooling/config.json": "4be450dde3b0273bb9787637cfbd28fe",
        _TOKENIZER: "2c3387be76557bd40970cec13153b3bb",
        "tokenizer_config.json": "5036ea374ffedd706e3bef33e2e0d695",
        "model.safetensors": "eaa086f0ffee582aeb45b36e34cdd1fe",
    },
)
_TOKENS = 128
# Ample for that many tokens, and little enough to tokenise quickly.
_CHARACTERS = 1_500


def lead(title: str | None, text: str) -> str:
    """What stands for an article when it is embedded: its title and the start of its text."""
    heading = opening(title or "", TITLE_CHARACTERS)
    return f"{heading} {opening(text, _CHARACTERS)}".strip()[:_CHARACTERS]


class Embedder(Protocol):
    """Threads can share one."""

    name: str

    def embed(self, texts: Sequence[str]) -> list[Embedding]: ...


def load_embedder(settings: Settings, progress: Progress = silent) -> Embedder:
    if settings.embedding_model == "multilingual":
        return _MultilingualEmbedder(settings, progress)
    return EnglishEmbedder(settings, progress)


class EnglishEmbedder:
    name = f"{_ENGLISH.repository}:int8"

    def __init__(self, settings: Settings, progress: Progress) -> None:
        with _ENGLISH.loading(settings, progress) as folder:
            self._tokenizer = Tokenizer.from_file(str(folder / _TOKENIZER))
            self._tokenizer.no_padding()
            self._tokenizer.enable_truncation(_TOKENS)
            self._session = onnx_session(str(folder / _WEIGHTS))

    def copy_tokenizer(self) -> Tokenizer:
        return Tokenizer.from_str(self._tokenizer.to_str())

    def embed(self, texts: Sequence[str]) -> list[Embedding]:
        # The int8 model scales its activations over a whole batch, so in a batch a text's vector
        # would depend on its neighbours.
        return [self._embed_one(text) for text in texts]

    def _embed_one(self, text: str) -> Embedding:
        encoding = self._tokenizer.encode(opening(text, _CHARACTERS))
        ids = np.array([encoding.ids], dtype=np.int64)
        inputs = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        mean = self._session.run(None, inputs)[0][0].mean(axis=0, dtype=np.float64)
        return tuple((mean / np.linalg.norm(mean)).tolist())


class _MultilingualEmbedder:
    name = _MULTILINGUAL.repository

    def __init__(self, settings: Settings, progress: Progress) -> None:
        library = sentence_transformers()
        with _MULTILINGUAL.loading(settings, progress) as folder:
            progress("Loading the multilingual embedding model")
            self._model = library.SentenceTransformer(
                str(folder), device="cpu", local_files_only=True
            )
            # The first call configures the tokenizer, which fails while another thread uses it.
            self.embed([""])

    def embed(self, texts: Sequence[str]) -> list[Embedding]:
        openings = [opening(text, _CHARACTERS) for text in texts]
        vectors = self._model.encode(openings, normalize_embeddings=True, show_progress_bar=False)
        return [tuple(vector.tolist()) for vector in vectors]


def onnx_session(weights: str | bytes) -> onnxruntime.InferenceSession:
    # Requests already run side by side. More threads, or idle ones that spin, only take their time.
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.inter_op_num_threads = 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    options.add_session_config_entry("session.inter_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(weights, options, providers=["CPUExecutionProvider"])
