"""Remarks in a discussion of news. In the public corpora, only spam says "check" or "share"."""

from importlib.resources import files

from ml.training.spam_corpora import Message

REMARKS = "remarks"


def remarks() -> list[Message]:
    """A language model wrote them for this project, and they are model-labelled."""
    lines = files(__package__).joinpath("spam_remarks.txt").read_text(encoding="utf-8")
    return [Message(text, False, REMARKS) for text in lines.splitlines()]


def taught_remarks() -> list[Message]:
    """Return the remarks to train on. A fifth is kept out for tuning, and a fifth for measuring."""
    return [each for each in remarks() if not (each.held_back or each.validates)]
