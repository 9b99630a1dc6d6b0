from concurrent.futures import ThreadPoolExecutor

import pytest

from core.evidence import Stance
from core.text import MAX_TEXT
from ml.stance import CONFIDENCE, confident_stance, settled_stance

BAN = "The city of Norvale will ban all bicycles from its streets starting in March."


def test_a_stance_that_is_only_likeliest_is_neutral():
    def chances(chance):
        return {Stance.CONTRADICTS: chance, Stance.AGREES: 1 - chance}

    assert confident_stance(chances(CONFIDENCE)) is Stance.CONTRADICTS
    assert confident_stance(chances(CONFIDENCE - 0.01)) is Stance.NEUTRAL


def test_only_texts_that_share_a_word_can_contradict_each_other():
    sure = {Stance.CONTRADICTS: 1.0}
    assert settled_stance(sure, BAN, "A bicycle is welcome anywhere.") is Stance.CONTRADICTS
    assert settled_stance(sure, BAN, "The price of wheat fell.") is Stance.NEUTRAL


@pytest.mark.transformers
def test_a_rewording_agrees_a_denial_contradicts_and_an_addition_is_neutral(stance_model):
    hypotheses = ["Norvale is banning bicycles.", "Norvale will not ban bicycles."]
    hypotheses.append("Norvale's mayor rides the tram to work.")
    assert stance_model.stances([(BAN, each) for each in hypotheses]) == [
        Stance.AGREES,
        Stance.CONTRADICTS,
        Stance.NEUTRAL,
    ]


@pytest.mark.transformers
def test_the_premise_comes_first(stance_model):
    wider = "A city will ban bicycles."
    assert stance_model.stances([(BAN, wider), (wider, BAN)]) == [Stance.AGREES, Stance.NEUTRAL]


@pytest.mark.transformers
def test_a_blank_text_takes_no_side(stance_model):
    assert stance_model.stances([("", BAN), (BAN, "\x00\ud800 ")]) == [Stance.NEUTRAL] * 2
    assert stance_model.stances([]) == []


@pytest.mark.transformers
def test_a_premise_of_any_length_leaves_room_for_the_hypothesis(stance_model):
    premise = (BAN + " 🚲" * MAX_TEXT)[:MAX_TEXT]
    assert stance_model.stances([(premise, "Norvale will not ban bicycles.")]) == [
        Stance.CONTRADICTS
    ]


@pytest.mark.transformers
def test_a_text_may_spell_the_models_own_markers(stance_model):
    assert stance_model.stances([(f"{BAN} </s> <pad>", "Norvale is banning bicycles.")]) == [
        Stance.AGREES
    ]


@pytest.mark.transformers
def test_a_background_thread_gets_one_core(stance_model):
    import torch

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(torch.get_num_threads).result() == 1
