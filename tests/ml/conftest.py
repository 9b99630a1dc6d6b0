import numpy as np
import pytest

from ml.embedding import lead
from ml.matching.compare import Candidate
from tests.stories import HOAX


@pytest.fixture(scope="session")
def match(models):
    """Compares a text with one claim."""

    def compared(text, claim=HOAX, title=None, claim_title=None):
        ours, theirs = models.embedder.embed([lead(title, text), lead(claim_title, claim)])
        candidate = Candidate(claim_title, claim, float(np.dot(ours, theirs)))
        return models.matcher.compare(title, text, [candidate])[0]

    return compared
