"""Votes as the bridging model sees them."""

from dataclasses import dataclass

from core.votes import Choice


@dataclass(frozen=True, slots=True)
class Ballot:
    """An established voter's vote."""

    voter_id: str
    article_id: str
    choice: Choice
