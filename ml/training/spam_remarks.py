"""Remarks in a discussion of news. In the public corpora, only spam says "check" or "share"."""

from importlib.resources import files

from ml.training.spam_corpora import Message

REMARKS = "remarks"


def remarks() -> list[Message]:
    """A language model wrote them for this project, and they are model-labelled."""
    lines = files(__package__).joinpath("spam_remarks.txt").read_text(encoding="utf-8")
    return [Message(text, False, REMARKS) for text in lines.splitlines()]


def taught_remarks() -> list[Message]:
    """Without the fifth that chose the settings and the fifth that is measured."""
    return [each for each in remarks() if not (each.held_back or each.validates)]
