"""Comments that cite evidence. The public corpora have almost none, and would call links spam."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from ml.training.spam_corpora import Message

LINK = "https://evidence.example/page"

# Written for this project, and model-labelled.
_CITATIONS = (
    "{}",
    "Source: {}",
    "See {}",
    "({})",
    "Details at {}",
    "Here is the original report: {}",
    "This was debunked here {}",
    "Check the official figures: {}",
    "Fact check: {}",
    "Read the study for yourself {}",
    "Not true, see {}",
    "The full video shows otherwise: {}",
    "Link to the data: {}",
    "Evidence {}",
    "You can check it against the transcript at {}",
    "My source is {}",
    "Please read the correction: {}",
    "Confirmed by {}",
    "Fake. The photo is old {}",
    "According to {} this is wrong",
    "Have a look at their own website, {}",
    "More context in this article {}",
    "Here's the proof {}",
    "Archived copy of the page: {}",
)


def citations() -> list[Message]:
    """Return the citations as messages, except the bare link, which has no terms to learn from."""
    return [Message(each.format(LINK), False, "citations") for each in _CITATIONS[1:]]


def with_citations(sentences: Sequence[Message]) -> list[Message]:
    return [
        replace(sentence, text=f"{sentence.text} {citation.format(LINK)}")
        for sentence, citation in zip(sentences, cycle(_CITATIONS))
    ]
