"""The optional `transformers` extra. Importing it takes seconds, so that waits until it is used."""

from importlib.util import find_spec
from types import ModuleType

from core.errors import unavailable


def has_extra() -> bool:
    return all(find_spec(package) for package in ("sentence_transformers", "torch"))


def require_extra(
    who_needs: str = "NEWSWEAVE_TRANSFORMERS=on and NEWSWEAVE_EMBEDDING_MODEL=multilingual need",
) -> None:
    if not has_extra():
        raise unavailable(
            f"{who_needs} the transformers extra, which is not installed. Run `scripts/install "
            'transformers` or `pip install ".[transformers]"` in Newsweave\'s folder.'
        )


def sentence_transformers() -> ModuleType:
    """The library, without progress bars and on one thread, which leaves the rest to requests."""
    require_extra()
    import sentence_transformers as library
    import torch
    import transformers

    torch.set_num_threads(1)
    transformers.logging.disable_progress_bar()
    module: ModuleType = library
    return module
