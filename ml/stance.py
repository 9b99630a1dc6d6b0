"""Whether one English text bears out or contradicts another. Needs the `transformers` extra."""

from collections.abc import Mapping, Sequence

from core.evidence import Stance
from core.progress import Progress, silent
from core.settings import Settings
from ml.extra import require_extra, sentence_transformers
from ml.hub import Pretrained
from ml.language import ENGLISH
from ml.lexicons import stems
from ml.text import opening, tokens, words

__all__ = ["CONFIDENCE", "StanceModel", "confident_stance", "require_extra", "settled_stance"]

CONFIDENCE = 0.95

_MODEL = Pretrained(
    "stance",
    "facebook/bart-large-mnli",
    "d7645e127eaf1aefc7862fd59a17a5aa8558b8ce",
    {
        "config.json": "a0f9bcb245b680a96ccae0ad8d155f26",
        "tokenizer.json": "847bbeab6174d66a88898f729d52fa8d",
        "tokenizer_config.json": "5e04eb606e3a1583530a42e36c2a6b66",
        "model.safetensors": "cfbb687dbbd9df99fe865e1860350a22",
    },
)
_STANCES = {
    "entailment": Stance.AGREES,
    "contradiction": Stance.CONTRADICTS,
    "neutral": Stance.NEUTRAL,
}
_TOKENS = 384
_CHARACTERS = 2_000


def confident_stance(chances: Mapping[Stance, float], confidence: float = CONFIDENCE) -> Stance:
    likeliest = max(chances, key=chances.__getitem__)
    return likeliest if chances[likeliest] >= confidence else Stance.NEUTRAL


def settled_stance(chances: Mapping[Stance, float], premise: str, hypothesis: str) -> Stance:
    stance = confident_stance(chances)
    # The model is often sure that texts about different things contradict each other.
    if stance is Stance.CONTRADICTS and _subjects(premise).isdisjoint(_subjects(hypothesis)):
        return Stance.NEUTRAL
    return stance


def _subjects(text: str) -> set[str]:
    return set(stems(words(tokens(opening(text, _CHARACTERS))), ENGLISH))


class StanceModel:
    """Slow to load and to ask: keep it out of a request's way."""

    def __init__(self, settings: Settings, progress: Progress = silent) -> None:
        library = sentence_transformers()
        with _MODEL.loading(settings, progress) as folder:
            progress("Loading the stance model")
            self._model = library.CrossEncoder(
                str(folder), device="cpu", local_files_only=True, max_length=_TOKENS
            )
        labels = self._model.model.config.id2label
        self._order = [_STANCES[labels[index]] for index in sorted(labels)]

    def stances(self, pairs: Sequence[tuple[str, str]]) -> list[Stance]:
        """Of each premise towards its hypothesis. NEUTRAL unless the model is confident."""
        return [settled_stance(self.chances(*pair), *pair) for pair in pairs]

    def chances(self, premise: str, hypothesis: str) -> dict[Stance, float]:
        pair = (opening(premise, _CHARACTERS), opening(hypothesis, _CHARACTERS))
        if not all(pair):
            return {Stance.NEUTRAL: 1.0}
        [row] = self._model.predict([pair], apply_softmax=True, show_progress_bar=False)
        return dict(zip(self._order, row.tolist(), strict=True))
