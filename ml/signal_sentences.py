"""The sentences that explain the wording and tone signals to readers. None quotes the text."""

from collections.abc import Iterable

from core.analysis import Tone
from ml.lexicons import LANGUAGES
from ml.message.features import FEWEST_WORDS

TOO_FEW_WORDS = "The text has too few words to judge."
UNKNOWN_LANGUAGE = "The language of the text could not be told, so it cannot be judged."
NOT_AN_ARTICLE = (
    "The text is too short or too repetitive to judge by its wording: the model knows only "
    f"news articles of {FEWEST_WORDS} words or more."
)


def no_model(subject: str, language: str, known: Iterable[str]) -> str:
    return (
        f"The {subject} was not judged: the language of the text ({language}) has no model. "
        f"There is one only for {' and '.join(LANGUAGES[each] for each in known)}."
    )


def of_message(signal: float, guarded: bool) -> str:
    if abs(signal) < 0.2:
        finding = "is about as close to real reporting as to false stories"
    else:
        degree = "much" if abs(signal) >= 0.6 else "somewhat"
        kinds = "real reporting", "false stories"
        nearer, further = kinds if signal > 0 else reversed(kinds)
        finding = f"is {degree} closer to {nearer} than to {further}"
    caution = (
        "The model for this language knows too little to settle a verdict."
        if guarded
        else "Wording is only a hint: it cannot show what is true."
    )
    return f"The wording {finding}. {caution}"


def of_tone(tone: Tone, weight: float) -> str:
    manner = "more neutral than opinionated" if tone.objectivity >= 0.5 else "rather opinionated"
    if tone.title_mismatch is None:
        title = ""
    elif tone.title_mismatch < 0.25:
        title = ", and the title is close to the body in mood"
    else:
        title = ", and the title differs from the body in mood"
    worth = "is a weak hint at best" if weight else "is shown but not counted, being a poor guide"
    return f"The language is {manner}{title}. Tone {worth}."
