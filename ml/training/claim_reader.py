"""Fine-tuning the reader, and packing it as ONNX. This needs the `transformers` extra."""

import logging
import random
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from tokenizers import Encoding, Tokenizer
from torch.nn import functional
from transformers import AutoModelForSequenceClassification
from transformers import logging as transformers_logging

from core.progress import Progress
from ml.hub import Pretrained
from ml.matching.reader import STANCE_ORDER
from ml.training.claim_lessons import Lesson

RANKER = Pretrained(
    "ranking",
    "cross-encoder/ms-marco-MiniLM-L6-v2",
    "233902d25c440f23af6f7d6e94d2946bac0bee0a",
    {
        "config.json": "380e02c93f431831be65d99a4e7e5f67",
        "model.safetensors": "821d1aa69520101d6e0737f78a042ae2",
    },
)

_PASSES, _BATCH = 2, 24
_RATE, _HEAD_RATE, _WARMING = 7e-5, 1e-3, 0.08
# Lessons of like length are batched together, so that little time goes into padding.
_SORTED_TOGETHER = 40 * _BATCH


class _Network(torch.nn.Module):  # type: ignore[misc]
    """A model that ranks search results, with three more outputs for the stance."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        ranker = AutoModelForSequenceClassification.from_pretrained(
            folder, attention_probs_dropout_prob=0.0, attn_implementation="eager"
        )
        self.encoder, self.about = ranker.bert, ranker.classifier
        self.stance = torch.nn.Linear(2 * ranker.config.hidden_size, len(STANCE_ORDER))
        # Most words occur in no lesson. They keep their meaning if the others keep theirs.
        self.encoder.embeddings.word_embeddings.requires_grad_(False)

    def forward(self, words: torch.Tensor, sides: torch.Tensor) -> torch.Tensor:
        present = words != 0
        read = self.encoder(input_ids=words, token_type_ids=sides, attention_mask=present)
        states, share = read.last_hidden_state, sides / sides.sum(1, keepdim=True)
        passage = (states * share[..., None]).sum(1)
        stance = self.stance(torch.cat([states[:, 0], passage], 1))
        return torch.cat([self.about(read.pooler_output) / 2, stance], 1)


def fine_tune(
    folder: Path, tokenizer: Tokenizer, lessons: Sequence[Lesson], progress: Progress, step: str
) -> bytes:
    """The model in `folder` after these lessons, as ONNX with 8-bit weights."""
    torch.manual_seed(0)
    transformers_logging.disable_progress_bar()
    network = _Network(folder).train()
    batches = _batches([(each, tokenizer.encode(each.claim, each.passage)) for each in lessons])
    taught = [*network.encoder.parameters(), *network.about.parameters()]
    optimiser = torch.optim.AdamW(
        [{"params": taught}, {"params": network.stance.parameters(), "lr": _HEAD_RATE}],
        lr=_RATE,
        fused=True,
    )
    rates = torch.optim.lr_scheduler.LambdaLR(
        optimiser, lambda at: min((at + 1) / (_WARMING * len(batches)), 1 - at / len(batches))
    )
    for done, batch in enumerate(batches):
        progress(step, done, len(batches))
        torch.autograd.backward(_loss(network, batch))
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        rates.step()
        optimiser.zero_grad()
    return _packed(network.eval(), tokenizer.encode("a claim", "a passage"))


def _batches(rows: list[tuple[Lesson, Encoding]]) -> list[list[tuple[Lesson, Encoding]]]:
    dice, batches = random.Random(0), []
    for _ in range(_PASSES):
        dice.shuffle(rows)
        own = []
        for start in range(0, len(rows), _SORTED_TOGETHER):
            part = sorted(rows[start : start + _SORTED_TOGETHER], key=lambda row: len(row[1]))
            own += [part[at : at + _BATCH] for at in range(0, len(part), _BATCH)]
        batches += dice.sample(own, len(own))
    return batches


def _loss(network: _Network, batch: Sequence[tuple[Lesson, Encoding]]) -> torch.Tensor:
    lessons = [lesson for lesson, _ in batch]
    outputs = network(*_tensors([tokens for _, tokens in batch]))
    about = functional.binary_cross_entropy_with_logits(
        outputs[:, 0], torch.tensor([float(each.is_about) for each in lessons])
    )
    stances = torch.tensor([STANCE_ORDER.index(e.stance) if e.stance else 0 for e in lessons])
    weights = torch.tensor([each.stance_weight if each.stance else 0.0 for each in lessons])
    stance = functional.cross_entropy(outputs[:, 1:], stances, reduction="none")
    return about + 2 * (weights * stance).mean()


def _tensors(pairs: Sequence[Encoding]) -> tuple[torch.Tensor, torch.Tensor]:
    def padded(rows: Sequence[list[int]]) -> torch.Tensor:
        return torch.nn.utils.rnn.pad_sequence([*map(torch.tensor, rows)], batch_first=True)

    return padded([each.ids for each in pairs]), padded([each.type_ids for each in pairs])


def _packed(network: _Network, example: Encoding) -> bytes:
    names, tokens = ["words", "sides"], {1: "tokens"}
    logging.disable(logging.WARNING)
    try:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
            whole, small = Path(folder, "whole.onnx"), Path(folder, "small.onnx")
            torch.onnx.export(
                network,
                _tensors([example]),
                whole,
                input_names=names,
                dynamic_axes=dict.fromkeys(names, tokens),
                dynamo=False,
            )
            # Without `reduce_range`, sums overflow on processors that lack VNNI instructions.
            quantize_dynamic(
                whole, small, per_channel=True, reduce_range=True, weight_type=QuantType.QInt8
            )
            return small.read_bytes()
    finally:
        logging.disable(logging.NOTSET)
