"""The weights of the message and context signals in feedback: fitted, or from Marche et al."""

import math
from dataclasses import dataclass

# The joint weight of message and context. The facts signal has the rest.
_JOINT = 0.85
_PAPER_MESSAGE = 0.7

Quarters = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Earned:
    """How well the two signals did on articles that the model had not learned from."""

    tone_share: float
    message_accuracy: Quarters
    """How often the sign was right, in each quarter of the range from -1 to 1."""
    context_accuracy: Quarters


def quarter(value: float) -> int:
    return min(max(math.ceil(2 * value) + 1, 0), 3)


def weights(
    scheme: str, earned: Earned, message: float | None, context: float | None
) -> tuple[float, float]:
    """Return the weights of the message signal and of the context signal."""
    tone_share = earned.tone_share
    if scheme == "paper":
        tone_share = 1 - _PAPER_MESSAGE / _JOINT
    elif scheme == "adaptive" and message is not None and context is not None:
        of_message = _merit(earned.message_accuracy[quarter(message)])
        of_context = _merit(earned.context_accuracy[quarter(context)])
        # Tone alone is no evidence, so keep the fitted weights if the message has no merit.
        if of_message:
            tone_share = of_context / (of_message + of_context)
    return _JOINT * (1 - tone_share), _JOINT * tone_share


def _merit(accuracy: float) -> float:
    return (2 * max(accuracy - 0.5, 0)) ** 2
