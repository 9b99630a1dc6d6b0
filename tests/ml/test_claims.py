import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.text import MAX_TEXT
from ml.checkable_sentences import checkable_sentences

FACT = "The bridge in Norvale opened in 1931."


def checkable(text, **options):
    return [text[start:end] for start, end in checkable_sentences(text, **options)]


@pytest.mark.parametrize(
    "other",
    [
        "Did the mayor of Norvale know about it?",
        "“Why was it closed for 3 years?!”",
        "I really think the council lied to us.",
        "The mayor should resign before Monday.",
        "The whole affair is a disgrace.",
        "Share this with 10 friends before it is deleted!",
        "👉 PLEASE forward to everyone in Norvale.",
        "Unbelievable, right.",
    ],
)
def test_questions_opinions_appeals_and_fragments_are_left_out(other):
    assert checkable(f"{other} {FACT} {other}") == [FACT]


@pytest.mark.parametrize(
    "sentence",
    [
        "Dr. Ana J. Reyes left the U.S. Senate on Jan. 5 with 3.5 million votes.",
        "Share prices fell by a tenth on Monday.",
        "The river rose by two metres\nand flooded the market.",
        "Garlic cures the flu!",
        'The mayor said "the bridge is safe."',
    ],
)
def test_an_assertion_is_kept_whole(sentence):
    assert sorted(checkable(f"  {sentence} {FACT}\n")) == sorted([sentence, FACT])


def test_a_headline_is_a_sentence_of_its_own():
    assert checkable(f"Old bridge turns ninety\n\n{FACT}") == [FACT, "Old bridge turns ninety"]


def test_names_and_numbers_come_first_and_pronouns_last():
    vague, plain = "It was painted last year.", "The bridge is made of iron."
    assert checkable(f"{vague} {plain} {FACT}") == [FACT, plain, vague]
    assert checkable(f"{vague} {plain} {FACT}", most=1) == [FACT]


def test_a_repeated_sentence_is_checked_once():
    assert checkable_sentences(f"{FACT} {FACT.upper()} {FACT}") == [(0, len(FACT))]


@pytest.mark.parametrize("unit", [".", " ", "\n", "A. ", "?", "is so ", "a"])
def test_the_longest_text_of_one_repeated_thing_has_no_claims(unit):
    assert checkable(unit * (MAX_TEXT // len(unit))) == []


@given(st.lists(st.sampled_from([FACT, "rain fell on us", " ", "\n", ". "]) | st.text()))
def test_spans_are_trimmed_and_never_overlap(parts):
    text = "".join(parts)
    edges = [edge for span in sorted(checkable_sentences(text)) for edge in span]
    assert edges == sorted(edges)
    assert all(each and each == each.strip() for each in checkable(text))
