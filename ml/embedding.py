"""Texts as unit vectors, so that similar articles can be found."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import onnxruntime
from tokenizers import Tokenizer, Truncation

from core.analysis import Embedding
from core.errors import unavailable
from core.progress import Progress, silent
from core.settings import Settings
from ml.text import TITLE_CHARACTERS, opening

_REPOSITORY = "Xenova/all-MiniLM-L6-v2"
_WEIGHTS = "onnx/model_quantized.onnx"
_TOKENIZER = "tokenizer.json"
_TOKENS = 128
# Ample for that many tokens, and little enough to tokenise quickly.
_CHARACTERS = 1_500


def lead(title: str | None, text: str) -> str:
    """What stands for an article when it is embedded: its title and the start of its text."""
    heading = opening(title or "", TITLE_CHARACTERS)
    return f"{heading} {opening(text, _CHARACTERS)}".strip()[:_CHARACTERS]


class Embedder:
    """Threads can share one."""

    name: str = f"{_REPOSITORY}:int8"

    def __init__(self, settings: Settings, progress: Progress = silent) -> None:
        cache = settings.cache / "models" / _REPOSITORY
        weights, tokenizer = (_fetched(name, cache, progress) for name in (_WEIGHTS, _TOKENIZER))
        try:
            self._tokenizer = Tokenizer.from_file(tokenizer).compile()
            self._session = _session(weights)
        except Exception as error:  # ONNX Runtime's errors share no narrower base.
            raise unavailable(
                f"The embedding model in {cache} cannot be loaded. "
                "Delete that folder, and it will be downloaded again."
            ) from error

    def embed(self, texts: Sequence[str]) -> list[Embedding]:
        # The int8 model scales its activations over a whole batch, so in a batch a text's vector
        # would depend on its neighbours.
        return [self._embed_one(text) for text in texts]

    def _embed_one(self, text: str) -> Embedding:
        encoding = self._tokenizer.encode(
            opening(text, _CHARACTERS), padding=None, truncation=Truncation(max_length=_TOKENS)
        )
        ids = np.array([encoding.ids], dtype=np.int64)
        inputs = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        mean = self._session.run(None, inputs)[0][0].mean(axis=0, dtype=np.float64)
        return tuple((mean / np.linalg.norm(mean)).tolist())


def _fetched(name: str, cache: Path, progress: Progress) -> str:
    """The file's path. The hub's client moves a file into place only once it is whole."""
    path = cache / name
    if not path.is_file():
        progress("Downloading the embedding model")
        _download(name, cache)
    return str(path)


def _download(name: str, cache: Path) -> None:
    # Imported here because it is large, and needed only on the first start.
    from huggingface_hub import hf_hub_download
    from huggingface_hub.utils.tqdm import disable_progress_bars

    try:
        with disable_progress_bars():
            hf_hub_download(_REPOSITORY, name, local_dir=cache)
    except Exception as error:  # The hub lets its HTTP client's errors through beside its own.
        raise unavailable(
            f"The embedding model {_REPOSITORY} could not be downloaded from Hugging Face "
            f"({type(error).__name__}). It is needed once: check the network, and that {cache} "
            "can be written, then try again."
        ) from error


def _session(weights: str) -> onnxruntime.InferenceSession:
    # Requests already run side by side. More threads, or idle ones that spin, only take their time.
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    options.inter_op_num_threads = 1
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    options.add_session_config_entry("session.inter_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(weights, options, providers=["CPUExecutionProvider"])
