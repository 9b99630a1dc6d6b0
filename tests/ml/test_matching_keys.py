import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.text import MAX_TEXT
from ml.matching import Document, compare, likeliest_passages, passages, search_terms, shingles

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
def test_any_match_is_in_range_and_points_into_the_text(title, before, claim, after, cosine):
    text = f"{before} {claim} {after}"
    article, wanted = Document.of(title, text), Document.of(None, claim)
    for passage in [None, *passages(text), *likeliest_passages(article, wanted, 2)]:
        if found := compare(article, wanted, cosine, passage):
            assert 0 <= found.similarity <= 1
            assert 0 <= found.start <= found.end <= len(text)


@pytest.mark.parametrize("piece", ["No. ", "a\u0301", "“", "share, ", "1,"])
def test_the_longest_and_most_repetitive_texts_are_compared(piece):
    text = (piece * MAX_TEXT)[: MAX_TEXT - 10]
    found = compare(Document.of(None, f"{text} and more"), Document.of(None, text), 1.0)
    assert found.similarity > 0.5
    assert len(passages(text)) <= 150
