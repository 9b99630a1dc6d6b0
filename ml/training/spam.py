"""Fitting the spam model, from nothing or on top of an earlier one."""

from collections.abc import Sequence

import numpy as np
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression

from core.errors import invalid
from ml.linear import LinearModel
from ml.spam import SPAM, spam_terms
from ml.training.spam_citations import citations, with_citations
from ml.training.spam_corpora import Message

_FEWEST_OF_A_KIND = 10
_MOST_TERMS = 60_000
_INVERSE_PENALTY = 30
_SPAM_WEIGHT = 4
_CITING_EVERY = 4


def require_both_kinds(messages: Sequence[Message], mend: str) -> None:
    spam = sum(each.is_spam for each in messages)
    if min(spam, len(messages) - spam) < _FEWEST_OF_A_KIND:
        raise invalid(
            f"Training needs {_FEWEST_OF_A_KIND} different spam messages and as many others, "
            f"besides those kept for measuring. It found {spam} and {len(messages) - spam}. {mend}"
        )


def train_spam(messages: Sequence[Message], news: Sequence[Message]) -> LinearModel:
    require_both_kinds(messages, "Add more.")
    examples = [*messages, *news, *with_citations(news[::_CITING_EVERY]), *citations()]
    tfidf = TfidfVectorizer(
        analyzer=spam_terms, min_df=2, max_features=_MOST_TERMS, sublinear_tf=True
    )
    features = tfidf.fit_transform([each.text for each in examples])
    learner = LogisticRegression(
        C=_INVERSE_PENALTY, class_weight={True: _SPAM_WEIGHT}, solver="liblinear", random_state=0
    ).fit(features, [each.is_spam for each in examples])
    rows = {term: row for row, term in enumerate(tfidf.get_feature_names_out())}
    return _as_stored(LinearModel((SPAM,), rows, tfidf.idf_, learner.coef_.T, learner.intercept_))


def _as_stored(model: LinearModel) -> LinearModel:
    """Storing rounds the weights, and what is measured should be what is used."""
    return LinearModel.from_bytes(model.to_bytes())
