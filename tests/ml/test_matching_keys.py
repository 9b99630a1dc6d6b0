import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.text import MAX_TEXT
from ml.matching.compare import Candidate
from ml.matching.keys import passage_terms, search_terms, shingles

WORDS = st.lists(st.text("bcdfgk", min_size=3, max_size=5), max_size=30).map(" ".join)
PIECES = ["the", "mayor", "not", "ban", "share", "Orm", "5", ".", ",", "?", '"', "\n", "市", "🚨"]
TEXTS = st.text(max_size=60) | st.lists(st.sampled_from(PIECES), max_size=40).map(" ".join)


@given(WORDS, WORDS, WORDS, WORDS)
def test_texts_that_share_seven_words_share_a_shingle(a, b, c, d):
    run = "otters closed every bridge over eastern rivers"
    assert set(shingles(f"{a} {run} {b}")) & set(shingles(f"{c} {run.upper()} {d}"))


def test_a_short_text_has_one_shingle_whatever_is_put_around_it():
    [shingle] = shingles("Garlic cures flu")
    assert shingles("FWD: garlic cures flu!! Share this with all your friends") == [shingle]
    assert shingle.isalnum()


def test_search_terms_leave_out_links_and_grammar_and_split_hashtags():
    terms = search_terms("Ferry", "The #HarbourStrike is on https://news.example/story")
    assert set(terms) == {"ferry", "harbourstrike", "harbour", "strike"}


@given(st.none() | TEXTS, TEXTS, TEXTS, TEXTS, st.floats(-1, 1))
def test_any_match_is_in_range_and_points_into_the_text(
    models, title, before, claim, after, cosine
):
    text = f"{before} {claim} {after}"
    for weak in (False, True):
        [found] = models.matcher.compare(title, text, [Candidate(None, claim, cosine)], weak)
        if found:
            assert 0 <= found.similarity <= 1
            assert 0 <= (found.confidence or 0) <= 1
            assert 0 <= found.start <= found.end <= len(text)


@pytest.mark.parametrize("piece", ["No. ", "a\u0301", "“", "share, ", "1,"])
def test_the_longest_and_most_repetitive_texts_are_compared(models, piece):
    text = (piece * MAX_TEXT)[: MAX_TEXT - 10]
    [found] = models.matcher.compare(None, f"{text} and more", [Candidate(None, text, 1.0)], True)
    assert found.similarity > 0.5
    assert len(passage_terms(None, text)) <= 2_000
