"""A match holds only as far as the two texts send their readers to the same places."""

from dataclasses import replace

from core.evidence import Match, MatchKind, Stance
from core.submissions import POINTER_WORDS
from core.text import visible
from ingest.destinations import destinations, senders, without_destinations
from ml.matching.compare import Candidate, Matcher
from workflows.runtime.linking import linking_of

_MESSAGE_CHARACTERS = 1_000
_ALIKE_FROM = 0.5
_MOST_NAMED = 5


def with_destinations(
    matcher: Matcher, title: str | None, text: str, claim: Candidate, match: Match | None
) -> Match | None:
    """The match, with the links, numbers and accounts that the text has changed."""
    if match is None and (claim.cosine < _ALIKE_FROM or len(text) > _MESSAGE_CHARACTERS):
        return None
    ours, theirs = _names(title, text), _names(claim.title, claim.text)
    lost = [name for name in theirs if name not in ours]
    if lost and _only_points(claim):
        return None
    # A message that asks its reader to act must not come from a stranger either.
    sites = {name.partition("/")[0].rpartition("@")[2] for name in theirs}
    strangers = [each for each in senders(text) if sites and each.partition("@")[2] not in sites]
    known = {*theirs, *senders(claim.text)}
    if not (added := [name for name in (*ours, *strangers) if name not in known]):
        return match
    bare = without_destinations(text)
    if len(bare.split()) > 2 * len(claim.text.split()) + 40:
        # It quotes the claim among much else, which is no version of it.
        return match and replace(match, adds_claims=True)
    worded = matcher.by_words(title, bare, replace(claim, text=without_destinations(claim.text)))
    if worded is None and not (match and match.covers and (lost or match.stance is Stance.AGREES)):
        return match
    if worded and worded.kind is MatchKind.COPY and lost and len(text) <= _MESSAGE_CHARACTERS:
        # A scam changes its link, but so does the genuine message differ from the scam.
        match = replace(worded, kind=MatchKind.SAME_CLAIM)
    found = match or worded
    return found and replace(
        found, added=tuple(added[:_MOST_NAMED]), lost=tuple(lost[:_MOST_NAMED])
    )


def _names(title: str | None, text: str) -> list[str]:
    found = (each for part in (text, title or "") for each in destinations(visible(part)))
    return list(dict.fromkeys(each.name for each in found))


def _only_points(claim: Candidate) -> bool:
    linking = linking_of(claim.title if claim.is_article else None, claim.text)
    return bool(linking.links) and linking.words <= POINTER_WORDS
