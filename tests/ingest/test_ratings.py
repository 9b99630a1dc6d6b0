import pytest

from core.verdicts import Label
from ingest.evidence.fact_check_ratings import _LISTS, understand


@pytest.mark.parametrize(
    "rating",
    [
        *("FALSE \r", "pants-fire", "Pants on Fire!", "Not true", "No es cierto", "C’est faux"),
        *("Rating: False", "Falso: la foto es de otro año.", "Größtenteils falsch", "❌ Hoaks"),
        *("ग़लत", "ভুয়া", "غير صحيح", "錯誤", "[SALAH]", "Tidak benar"),
    ],
)
def test_a_rating_that_denies_the_claim_is_fake(rating):
    assert understand(rating) is Label.FAKE


@pytest.mark.parametrize(
    "rating", ["True.", "Mostly true", "Es verdadero", "Vrai", "सच", "صحيح", "正確", "Benar"]
)
def test_a_rating_that_upholds_the_claim_is_real(rating):
    assert understand(rating) is Label.REAL


@pytest.mark.parametrize(
    "rating",
    [
        *("half_true", "Partly false", "Missing context", "Satire", "Enganoso", "部分錯誤"),
        *("Verdadeiro, mas...", "True. But it was in 1990.", "False: satire", "مضلّل"),
    ],
)
def test_a_mixed_or_unproven_rating_is_uncertain(rating):
    assert understand(rating) is Label.UNCERTAIN


@pytest.mark.parametrize(
    "rating",
    [
        *(None, "", "1", "5/5", "No es falso", "Not fake", "Bukan hoaks", "Fake?", "Fake: no"),
        *("True or false", "Fakta: jembatan itu masih berdiri", "Correct: the figure is 12"),
        *("False alarms rose last year", "The mayor called the true report false", "a" * 10**6),
    ],
    ids=lambda rating: repr(rating)[:30],
)
def test_a_rating_that_could_mean_either_is_not_understood(rating):
    assert understand(rating) is None


def test_no_phrase_is_hidden_by_one_that_is_spelled_alike():
    for label, name in [(Label.FAKE, "false"), (Label.REAL, "true"), (Label.UNCERTAIN, "mixed")]:
        phrases = ",".join(each[name] for each in _LISTS["languages"].values()).split(",")
        assert [phrase for phrase in phrases if understand(phrase) is not label] == []


@pytest.mark.parametrize(
    ("rating", "label"),
    [
        *((each, Label.FAKE) for each in ("ложь", "YANLIŞ", "neistina", "Helt feil", "거짓")),
        *((each, Label.FAKE) for each in ("False connection", "False/Fabricated", "Fake video")),
        *((each, Label.UNCERTAIN) for each in ("Misleading image", "правда и манипуляция")),
        *((each, None) for each in ("True/False", "Real photo", "Не ложь", "False and funny")),
    ],
)
def test_ratings_of_other_languages_and_of_several_parts(rating, label):
    assert understand(rating) is label
