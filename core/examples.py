"""Labelled texts, which models learn from."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Example:
    title: str | None
    text: str
    fake: bool
