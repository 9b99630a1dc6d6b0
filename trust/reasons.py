"""A verdict's reasons, in plain sentences."""

from collections.abc import Sequence

from core.evidence import Evidence, MatchKind, Stance, Tier
from core.links import Finding, LinkedPage, LinkedPages
from core.verdicts import Basis, Label, Signal
from core.votes import Review
from trust.consensus import Crowd

NOT_ENOUGH_EVIDENCE = "There is not enough evidence to say whether this can be believed."
LIKELY_FALSE = "It is likely false. A model made this match, and no reviewer has confirmed it."
NO_FACTS = "No fact-check or decided article that counts was found for it."
READS_REAL = (
    "It reads like real news, but nobody has checked it, and anyone can write this way. Before you "
    "act on it or share it, look for it on a news site that you trust."
)
WHAT_TO_DO = (
    "No fact-check settles it, and no known source stands behind it. Ask the sender where it comes "
    "from and check that link here, or look for it on a news site that you trust before you "
    "share it."
)
TONE_ALONE = "Its tone was not counted: by itself, tone says nothing of what is true."
MAY_BE_MISREAD = (
    "The text that was read from the picture would be called real, but one misread letter or digit "
    "can hide a forgery. Compare it with the picture, its links and numbers above all, and then "
    "check the corrected text."
)
HELD_UP = (
    "Its source's record would put the score lower, but was held back: articles that only a model "
    "has judged are no ground for calling another one fake."
)

_CLEAR_LEAN, _GOOD_FROM = 0.2, 0.6
_QUOTED_CHARACTERS = 160
_FINDINGS = {1: "real", -1: "fake", 0: "neither clearly real nor clearly fake"}


def of_review(review: Review) -> str:
    finding = _FINDINGS[review.choice.sign]
    if review.imported:
        return f"The operator imported it with a label that says it is {finding}."
    return f"A reviewer found it {finding}: {review.explanation}"


def of_copies(copies: Sequence[Evidence], agreed: bool) -> tuple[str, ...]:
    named = tuple(map(of_match, copies))
    return named if agreed else ("Those who checked this claim disagree.", *named)


def of_match(evidence: Evidence) -> str:
    match = evidence.match
    if match.decision:
        relation = "A reviewer confirmed that it repeats"
    elif match.stance is Stance.CONTRADICTS:
        relation = "It seems to deny"
    elif match.kind is MatchKind.RELATED:
        relation = "Without clearly asserting it, it speaks of"
    elif match.kind is MatchKind.SAME_CLAIM:
        relation = "It seems to say the same as"
    elif match.adds_claims and evidence.outcome >= 0:
        relation = "It says more than was checked, but part of it repeats"
    else:
        relation = "It repeats"
    link = f" See {evidence.url}" if evidence.url else ""
    return f"{relation} {_subject(evidence)}: “{_excerpt(evidence.quote)}”.{link}"


def of_satire(domain: str | None) -> str:
    return f"{domain} publishes satire, which is not meant to be believed."


def of_altered(genuine: Evidence) -> str:
    added, lost = (_excerpt(", ".join(each)) for each in (genuine.match.added, genuine.match.lost))
    if lost:
        return (
            f"Warning: this is an altered copy of a genuine message. It sends you to {added}, "
            f"where the genuine one has {lost}. Scams work this way, so do not follow it."
        )
    return (
        f"Warning: this is an altered copy of a genuine message. It adds {added}, which nobody "
        f"checked. The genuine one says: “{_excerpt(genuine.quote)}”."
    )


def of_linked_page(page: LinkedPage, found: Finding, links: LinkedPages) -> str:
    finding = _FINDINGS[{Label.REAL: 1, Label.FAKE: -1}.get(found.label, 0)]
    who = {Basis.REVIEW: "a reviewer", Basis.FACT_CHECK: "a fact-check", Basis.CROWD: "readers"}
    judged = (
        f"{who[found.basis]} found {finding}"
        if found.basis in who
        else f"is estimated to be {finding}"
    )
    what = "a page that" if found.message_words is None else "the same page as a message that"
    said = f"It links to {what} {judged}: “{_excerpt(found.quote)}”."
    if links.warns:
        said += " This text seems to warn against the link, so that does not count against it."
    elif found.label is Label.REAL and not links.is_bare:
        said += " That says nothing for the words beside the link."
    return f"{said} The page is {page.url}"


def of_linked_site(page: LinkedPage) -> str:
    start = f"It links to {page.domain}, which"
    if page.satire:
        return f"{start} publishes satire."
    if page.imitates:
        return f"{start} has a name that imitates {page.imitates}."
    if page.rating is None or (page.discredited and page.rating > _GOOD_FROM):
        return f"{start} has published articles that people found fake."
    if page.rating >= _GOOD_FROM:
        return f"{start} is rated {page.rating:.2f} out of 1. That says nothing for this text."
    return f"{start} is rated {page.rating:.2f} out of 1 for reliability."


def _subject(evidence: Evidence) -> str:
    if evidence.rating is not None:
        checker = _excerpt(evidence.publisher or "a fact-checker")
        return f"a claim that {checker} rated “{_excerpt(evidence.rating)}”"
    if evidence.tier in (Tier.TRUSTED, Tier.WEB):
        return f"a report by {evidence.publisher}, a trusted source"
    who = "a reviewer" if evidence.tier is Tier.CHECKED else "readers"
    return f"an article that {who} found {_FINDINGS[round(evidence.outcome)]}"


def _excerpt(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= _QUOTED_CHARACTERS else f"{line[:_QUOTED_CHARACTERS].rstrip()}…"


def of_claims(checked: int, supported: int, refuted: int) -> str:
    return (
        f"Of {checked} statements that a model checked against reference passages, {supported} "
        f"were supported and {refuted} refuted."
    )


def of_decided_crowd(label: Label) -> str:
    return f"Established readers agree by a clear margin that it is {label.lower()}."


def of_estimate(label: Label, is_checked: bool = False) -> str:
    """`is_checked` says that the text is about a claim that somebody has checked."""
    if is_checked and label is Label.UNCERTAIN:
        return "That is not enough to call this text itself real or fake."
    if is_checked:
        return (
            f"It is likely {label.lower()}, but this is an estimate: nobody has checked this text."
        )
    if label is Label.UNCERTAIN:
        return "The signals are not strong enough to call it real or fake."
    return f"It is likely {label.lower()}, but this is an estimate: nobody has checked its facts."


def of_crowd(crowd: Crowd | None) -> str:
    # No counts here: they would make every vote past the cap on new accounts a new verdict.
    if crowd is None:
        return "No reader has voted on it."
    if abs(crowd.value) < _CLEAR_LEAN:
        lean = "Readers who voted are divided or unsure"
    else:
        lean = f"Readers who voted lean toward {'real' if crowd.value > 0 else 'fake'}"
    if crowd.only_unproven:
        return f"{lean}; their accounts have no record yet, so their votes weigh little."
    return f"{lean}."


def of_signals(signals: Sequence[Signal]) -> tuple[str, ...]:
    """The explanations of the signals that moved the score, the weightiest first."""
    counted = [signal for signal in signals if signal.weight > 0]
    counted.sort(key=lambda signal: -abs(signal.weight * (signal.value or 0)))
    return tuple(signal.explanation for signal in counted)
