"""Weighs each word and style feature by how much the score changes when it is removed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import regex

from core.explanations import Part, Span, StyleCue, TellingWord
from ml.lexicons import stems, stop_words
from ml.message.features import Features, TermCounts, Terms, letter_runs
from ml.message.model import MessageModel
from ml.message.scorers import TermScorer
from ml.message.word_spans import Placed
from ml.style import FEATURES, Feature
from ml.text import Passage, tokens, words

_EACH_WAY = 8
_TRIED_EACH_WAY = 12
_SLIGHTEST = 0.001
# Searching for a word of thousands of letters, in any case, takes the regex module minutes.
_LONGEST_WORD = 100


def telling_words(
    model: MessageModel, passage: Passage, features: Features, placed: list[Placed]
) -> tuple[TellingWord, ...]:
    spans: dict[str, list[Span]] = defaultdict(list)
    for each in placed:
        for word in words(tokens(each.word)):
            if len(word) <= _LONGEST_WORD and not _is_small(word, model.language):
                spans[word].append(each.span)
    whole = model.log_odds(features)

    def weighed(word: str) -> TellingWord:
        rest = TermCounts(_without(word, passage), model.language)
        weight = whole - model.log_odds(replace(features, terms=rest))
        return TellingWord(word, weight, tuple(spans[word]))

    tried = map(weighed, _candidates(model, features, list(spans)))
    ranked = sorted(tried, key=lambda word: -abs(word.weight))
    toward_real = [word for word in ranked if word.weight >= _SLIGHTEST][:_EACH_WAY]
    toward_fake = [word for word in ranked if word.weight <= -_SLIGHTEST][:_EACH_WAY]
    return tuple(sorted(toward_real + toward_fake, key=lambda word: -abs(word.weight)))


def style_cues(
    model: MessageModel, features: Features, placed: list[Placed]
) -> tuple[StyleCue, ...]:
    """A feature is removed by giving it the value that is typical of the training data."""
    unworded = replace(features, terms=TermCounts(Passage.of(None, ""), model.language))
    whole = model.log_odds(unworded)
    cues, telling = [], [p for p in placed if not _is_small(p.word.lower(), model.language)]
    for index, feature in enumerate(FEATURES):
        typical = features.style.copy()
        typical[index] = np.nan
        weight = whole - model.log_odds(replace(unworded, style=typical))
        if abs(weight) >= _SLIGHTEST:
            value, spans = float(features.style[index]), tuple(_spans(feature, telling))
            cues.append(StyleCue(feature.name, feature.description, value, weight, spans))
    return tuple(sorted(cues, key=lambda cue: -abs(cue.weight)))


def _is_small(word: str, language: str) -> bool:
    """The model weighs words such as "the" too, but marking them tells a reader nothing."""
    return word.replace("’", "'").partition("'")[0] in stop_words(language)


def _without(word: str, passage: Passage) -> Passage:
    pattern = regex.compile(rf"(?<!\p{{L}}){regex.escape(word)}(?!\p{{L}})", regex.IGNORECASE)
    title, body = (" ".join(pattern.sub("", t).split()) for t in (passage.title, passage.body))
    return Passage(
        title,
        body,
        [token for token in passage.title_tokens if token != word],
        [token for token in passage.body_tokens if token != word],
    )


def _candidates(model: MessageModel, features: Features, found: list[str]) -> list[str]:
    """Pick a few words to try by their terms' weights, since rescoring for every word is slow."""
    pushes: dict[tuple[Terms, str], float] = defaultdict(float)
    for factor, scorer in model.scorers:
        if isinstance(scorer, TermScorer):
            for term, push in zip(
                features.terms[scorer.terms], scorer.pushes(features).tolist(), strict=True
            ):
                for piece in term.split() if scorer.terms is Terms.PAIRS else [term.casefold()]:
                    pushes[scorer.terms, piece] += factor * push

    def guess(word: str) -> float:
        return (
            pushes[Terms.PAIRS, word]
            + sum(pushes[Terms.STEMS, stem] for stem in stems([word], model.language))
            + sum(pushes[Terms.LETTERS, run] for run in letter_runs(f" {word} "))
        )

    ranked = sorted(found, key=guess)
    return list(dict.fromkeys(ranked[:_TRIED_EACH_WAY] + ranked[-_TRIED_EACH_WAY:]))


def _spans(feature: Feature, placed: list[Placed]) -> Iterator[Span]:
    part = Part.TITLE if feature.of_title else Part.TEXT
    if feature.counts:
        yield from (p.span for p in placed if p.span.part is part and feature.counts(p.word))
