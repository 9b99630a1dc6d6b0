"""FakeCheck's way to take in an article: TF-IDF, logistic regression, VADER and one write."""

from pathlib import Path
from typing import Any

from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from vaderSentiment.vaderSentiment import SentimentIntensityAnalyzer

from benchmarks.data import rows
from core.articles import article_id

STORE = """
    CREATE (a:RecipeArticle) SET a = $article
    RETURN a {
        .id, .title, requestCount: 1, verdict: a {.label, .score, basis: 'MODEL', reasons: []}
    } AS found
"""


class Recipe:
    def __init__(self, data: Path) -> None:
        learned = rows(data / "articles" / "isot.jsonl.gz")
        self._model = make_pipeline(TfidfVectorizer(stop_words="english"), LogisticRegression())
        self._model.fit([row["text"] for row in learned], [r["label"] == "real" for r in learned])
        self._vader = SentimentIntensityAnalyzer()

    def judged(self, title: str | None, text: str) -> dict[str, Any]:
        score = float(self._model.predict_proba([text])[0][1])
        return {
            "id": article_id(text),
            "title": title,
            "text": text,
            "score": score,
            "label": "REAL" if score >= 0.5 else "FAKE",
            "sentiment": self._vader.polarity_scores(text)["compound"],
        }
