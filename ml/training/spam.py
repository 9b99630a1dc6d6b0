"""Fitting the spam model, from nothing or on top of an earlier one."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from scipy.special import expit
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

from core.errors import invalid
from ml.linear import Floats, LinearModel
from ml.spam import SPAM, WORD_MARK, spam_terms
from ml.training.spam_citations import citations, with_citations
from ml.training.spam_corpora import Message
from ml.training.spam_remarks import REMARKS, taught_remarks

_FEWEST_OF_A_KIND = 10
_MOST_TERMS = 60_000
_MOST_TERMS_AFTER_RETRAINING = 100_000
_MOST_NEW_TERMS = 5_000
_INVERSE_PENALTY = 30
_SPAM_WEIGHT = 4
_COMMENT_WEIGHT = 3
_REMARK_WEIGHT = 10
_LEAST_CONTRAST = 0.25
# A word has about a dozen pieces, which at full weight would outweigh the word itself.
_WORD_EMPHASIS = 2
_NEWS_EVERY = 2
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
    sentences = news[::_NEWS_EVERY]
    citing = with_citations(sentences[::_CITING_EVERY])
    # Bare links have no terms, so as spam they would teach that whatever is unknown is spam.
    worded = [each for each in messages if spam_terms(each.text)]
    examples = [*worded, *sentences, *citing, *citations(), *taught_remarks()]
    tfidf = TfidfVectorizer(
        analyzer=spam_terms, min_df=2, max_features=_MOST_TERMS, sublinear_tf=True
    )
    features = tfidf.fit_transform([each.text for each in examples])
    terms = tfidf.get_feature_names_out()
    emphasis = _emphasis(terms) * _contrast(features, examples)
    learner = LogisticRegression(C=_INVERSE_PENALTY, solver="liblinear", random_state=0).fit(
        normalize(features.multiply(emphasis).tocsr()),
        [each.is_spam for each in examples],
        sample_weight=[_weight(each) for each in examples],
    )
    rows = {term: row for row, term in enumerate(terms)}
    idf = tfidf.idf_ * emphasis
    return _as_stored(LinearModel((SPAM,), rows, idf, learner.coef_.T, learner.intercept_))


def adapt_spam(earlier: LinearModel, decisions: Sequence[Message]) -> LinearModel:
    """Logistic regression that is penalised for leaving the earlier weights instead of zero."""
    model = _with_new_terms(earlier, decisions)
    examples = [*decisions, *citations(), *taught_remarks()]
    tfidf = TfidfVectorizer(analyzer=spam_terms, vocabulary=model.rows, sublinear_tf=True)
    tfidf.idf_ = model.idf
    features = tfidf.transform([each.text for each in examples])
    is_spam = np.array([each.is_spam for each in examples])
    before = features @ model.weights[:, 0] + model.intercepts[0]

    def loss_and_gradient(change: Floats) -> tuple[float, Floats]:
        logits = before + features @ change
        loss = (np.logaddexp(0, logits) - is_spam * logits).sum()
        pull = change / _INVERSE_PENALTY
        return loss + change @ pull / 2, features.T @ (expit(logits) - is_spam) + pull

    change = minimize(loss_and_gradient, np.zeros(len(model.rows)), jac=True, method="L-BFGS-B").x
    return _as_stored(replace(model, weights=model.weights + change[:, None]))


def _with_new_terms(model: LinearModel, messages: Sequence[Message]) -> LinearModel:
    counts = Counter(
        term
        for each in messages
        for term in sorted(set(spam_terms(each.text)))
        if term not in model.rows
    )
    room = min(_MOST_NEW_TERMS, _MOST_TERMS_AFTER_RETRAINING - len(model.rows))
    new = [term for term, count in counts.most_common(room) if count > 1]
    # Give a new term the highest weight for rarity that any term of the earlier model has.
    rarest = (model.idf / _emphasis(model.rows)).max()
    return replace(
        model,
        rows={term: row for row, term in enumerate([*model.rows, *new])},
        idf=np.concatenate([model.idf, rarest * _emphasis(new)]),
        weights=np.vstack([model.weights, np.zeros((len(new), 1))]),
    )


def _emphasis(terms: Iterable[str]) -> Floats:
    return np.array([_WORD_EMPHASIS if term.startswith(WORD_MARK) else 1.0 for term in terms])


def _contrast(features: csr_matrix, examples: Sequence[Message]) -> Floats:
    """Larger for a term that one kind of message favours: Wang and Manning's ratio, softened."""
    is_spam = np.array([each.is_spam for each in examples])
    spam, others = (1 + (features > 0).T @ kind.astype(float) for kind in (is_spam, ~is_spam))
    ratio = np.log(spam / spam.sum()) - np.log(others / others.sum())
    contrast: Floats = np.sqrt(np.abs(ratio) + _LEAST_CONTRAST)
    return contrast


def _weight(message: Message) -> int:
    if message.corpus == REMARKS:
        return _REMARK_WEIGHT
    return (_SPAM_WEIGHT if message.is_spam else 1) * (_COMMENT_WEIGHT if message.video else 1)


def _as_stored(model: LinearModel) -> LinearModel:
    """Storing rounds the weights, and what is measured should be what is used."""
    return LinearModel.from_bytes(model.to_bytes())
