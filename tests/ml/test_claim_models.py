"""The shipped claim models, on invented cases that they did not learn from."""

import gzip
import json

import numpy as np
import pytest
from typer.testing import CliRunner

from cli.main import app
from core.errors import Refusal
from core.evidence import MatchKind, Stance
from ml.matching.claim_models import SHIPPED_CLAIMS, ClaimModels
from ml.matching.compare import MOST_RELATED, Candidate
from ml.matching.reader import SHIPPED_READER, Reader
from ml.training import claim_corpora
from tests.shared_data import DATA, needs_data
from tests.stories import HOAX, REWORDED_HOAX, filler
from workflows.training import claim_models

CURE = "Drinking boiled sea water cures diabetes within a week"
GIFT = "The government will pay every citizen 5,000 dollars if they register before Friday"


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("Norvale's mayor just said bikes will be banned on every street from March", HOAX),
        ("Norvale will ban bikes in March, experts say", HOAX),
        ("Boiled sea water cures diabetes", CURE),
        ("You can get rid of diabetes by drinking boiled seawater", CURE),
        ("Govt is giving $5000 to all citizens who register by Friday", GIFT),
    ],
)
def test_a_rewording_is_surely_the_claim_and_asserts_it(match, text, claim):
    found = match(text, claim)

    assert (found.kind, found.covers, found.stance) == (MatchKind.SAME_CLAIM, True, Stance.AGREES)
    assert found.sentence in text


@pytest.mark.parametrize(
    ("text", "claim", "stance"),
    [
        ("Is it true Norvale is banning bikes?", HOAX, Stance.NEUTRAL),
        ("A viral post claims Norvale will ban bikes in March", HOAX, Stance.NEUTRAL),
        ("Norvale is not banning bicycles, whatever you read", HOAX, Stance.CONTRADICTS),
        ("Boiled sea water does not cure diabetes", CURE, Stance.CONTRADICTS),
    ],
)
def test_a_question_report_or_denial_is_about_the_claim_and_no_more(match, text, claim, stance):
    found = match(text, claim)

    assert (found.kind, found.covers, found.stance) == (MatchKind.RELATED, True, stance)


@pytest.mark.parametrize(
    "text",
    [
        "From March you will not be allowed to ride a bike in Norvale, the mayor has decided.",
        "Norvale's mayor says no bikes will be allowed on the streets from March",
        "Bicycles won't be permitted on Norvale streets starting in March",
    ],
)
def test_negating_the_opposite_of_a_claim_is_not_shown_as_a_denial(match, text):
    found = match(text)

    assert found.covers
    assert found.stance is not Stance.CONTRADICTS


def test_a_fact_checks_title_does_not_hide_its_claim_deep_in_an_article(match):
    said = "A glass of boiled sea water each morning will cure diabetes in a fortnight."
    claim = "Drinking boiled seawater every morning cures diabetes within two weeks"
    title = "Seawater cures nothing, and drinking it is dangerous"

    found = match(f"{filler(12)} {said} {filler(12)}", claim, claim_title=title)

    assert (found.covers, found.stance) == (True, Stance.AGREES)


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("Norvale bicycle race returns to the streets in March, the mayor announced", HOAX),
        ("Eastwick's mayor just said bikes will be banned on every street from March", HOAX),
        ("Norvale's mayor just said bikes will be banned on every street from June", HOAX),
        ("Norvale to close its swimming pool in March, the mayor announced", HOAX),
        ("Norvale bicycles", HOAX),
        ("Boiled sea water cures cancer", CURE),
        ("Govt is giving $500 to all citizens who register by Friday", GIFT),
        ("Govt is giving $5000 to all citizens who register by Monday", GIFT),
    ],
)
def test_another_event_name_date_or_amount_is_another_claim(match, text, claim):
    found = match(text, claim)

    assert found is None or (found.kind, found.covers) == (MatchKind.RELATED, False)


@pytest.mark.parametrize(
    "debunk",
    [
        "No, Norvale is not banning all bicycles from its streets in March",
        "Will Norvale ban all bicycles from its streets in March?",
        f"Norvale to ban all bicycles from its streets in March. {filler(2)} It is a hoax.",
    ],
)
def test_a_hoax_takes_nothing_from_a_stored_article_that_debunks_it(models, debunk):
    [found] = models.matcher.compare(None, REWORDED_HOAX, [Candidate(None, debunk, 0.9, True)])

    assert found is None or (found.kind, found.covers) == (MatchKind.RELATED, False)


def test_a_title_that_denies_the_claim_does_not_turn_the_stance(match):
    found = match(REWORDED_HOAX, claim_title="No, Norvale is not banning bicycles")

    assert found.stance is Stance.AGREES


def test_a_claim_in_an_articles_title_is_shown_as_that_title(match):
    title = "Norvale to ban all bicycles from its streets in March"

    assert match(filler(5), title=title).sentence == title


def compare(models, text, claims):
    own, *others = models.embedder.embed([text, *claims])
    candidates = [
        Candidate(None, c, float(np.dot(own, v))) for c, v in zip(claims, others, strict=True)
    ]
    return models.matcher.compare(None, text, candidates)


def test_a_claim_that_many_have_checked_is_no_less_sure(models):
    claims = [HOAX, f"{HOAX}.", "Norvale is banning all bicycles from its streets from March"]

    assert all(each.covers for each in compare(models, REWORDED_HOAX, claims))


def test_at_most_three_matches_are_only_possibly_related(models):
    claims = [
        HOAX.replace("March", month) for month in ("June", "July", "April", "August", "October")
    ]

    assert len(list(filter(None, compare(models, HOAX, claims)))) == MOST_RELATED


def test_a_damaged_model_file_is_refused_with_the_mend(tmp_path):
    (path := tmp_path / "claims.json.gz").write_bytes(SHIPPED_CLAIMS.read_bytes()[:500])

    with pytest.raises(Refusal, match="Install Newsweave again"):
        ClaimModels.load(path)


def test_training_names_the_file_that_is_missing(tmp_path):
    options = ["train-claims", "--data", str(tmp_path), "--output", str(tmp_path)]

    with pytest.raises(Refusal, match="checkthat-verified"):
        CliRunner().invoke(app, options, catch_exceptions=False)


@needs_data
@pytest.mark.transformers
def test_the_command_trains_models_that_load(tmp_path, monkeypatch, models):
    def rows(name):
        with gzip.open(DATA / f"{name}.jsonl.gz", "rt") as lines:
            return [json.loads(line) for line in lines]

    posts = rows("claims/checkthat-train")[:40]
    wanted = {id_ for post in posts for id_ in post["matches"]}
    verified = rows("claims/checkthat-verified")
    small = {
        "claims/checkthat-train": posts,
        "claims/checkthat-verified": [
            r for n, r in enumerate(verified) if r["id"] in wanted or n < 400
        ],
        "claims/emergent": rows("claims/emergent")[:60],
        "claims/fnc": rows("claims/fnc")[:8],
    } | {f"articles/{name}": rows(f"articles/{name}")[:4] for name in claim_corpora.NEWS}
    for name, own in small.items():
        (path := tmp_path / f"{name}.jsonl").parent.mkdir(exist_ok=True)
        path.write_text("\n".join(map(json.dumps, own)))
    written = list(claim_corpora._written())[:240]
    monkeypatch.setattr(claim_corpora, "_written", lambda: written)
    lessons_of = claim_models.lessons_of
    monkeypatch.setattr(claim_models, "lessons_of", lambda *given: list(lessons_of(*given))[::40])
    options = ["train-claims", "--data", str(tmp_path), "--output", str(tmp_path / "out")]

    printed = CliRunner().invoke(app, options, catch_exceptions=False).output

    trained = ClaimModels.load(tmp_path / "out" / SHIPPED_CLAIMS.name)
    assert "look-alikes" in printed
    assert trained.about.weights["score"] > 0
    reader = Reader.load(models.embedder.copy_tokenizer(), tmp_path / "out" / SHIPPED_READER.name)
    assert reader.read(CURE, CURE).about > reader.read(CURE, "The choir sings on Friday").about


def test_the_reader_takes_only_the_start_of_words_that_unfold_to_thousands_of_letters(models):
    unfolded = "صلى الله عليه وسلم " * 2_500

    assert models.matcher._reader.read(unfolded, unfolded) == models.matcher._reader.read(
        unfolded[:1_500], unfolded[:1_500]
    )
