"""How slow work tells a command what it is doing."""

from typing import Protocol


class Progress(Protocol):
    def __call__(self, step: str, done: int = 0, total: int | None = None) -> None:
        """Begin or advance a step. Steps follow one another."""


def silent(step: str, done: int = 0, total: int | None = None) -> None:
    """The `Progress` for when nobody is watching."""


class Relay:
    """A `Progress` for work that begins before there is anywhere to show it."""

    target: Progress = staticmethod(silent)

    def __call__(self, step: str, done: int = 0, total: int | None = None) -> None:
        self.target(step, done, total)
