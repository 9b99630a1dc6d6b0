"""What a message's links, phone numbers and accounts do to its verdict."""

from collections.abc import Iterator
from dataclasses import replace

from core.evidence import Evidence, Tier
from core.links import LinkedPage
from core.verdict_inputs import SourceSignal, VerdictInputs
from core.verdicts import Label
from trust import reasons
from trust.green import has_good_source
from trust.source_checks import POOR_UP_TO

_DISCREDITED, _LOOK_ALIKE = -0.5, -0.3
_SWAPPED_AT_MOST, _ADDED_AT_MOST = 0.25, 0.5
_MOST_NAMED = 3


def with_links(inputs: VerdictInputs) -> VerdictInputs:
    """A few words around a link have the worst linked site as their source, for ill only.

    And a message whose links all lead to trusted sites is not the scam that changed its link.
    """
    pages = inputs.links.pages
    if pages and all(page.trusted for page in pages):
        own = (e for e in inputs.evidence if not (e.match.lost and e.outcome < 0 and _sends_on(e)))
        inputs = replace(inputs, evidence=tuple(own))
    if inputs.source.domain or not inputs.links.passes_on:
        return inputs
    worst = min(pages, key=lambda page: (_standing(page), not page.satire))
    if not ((value := _standing(worst)) < 0 or worst.satire):
        return inputs
    signal = SourceSignal(
        worst.domain, value, reasons.of_linked_site(worst), (), worst.satire, value
    )
    return replace(inputs, source=signal)


def altered(inputs: VerdictInputs) -> Evidence | None:
    """The genuine message that this is a copy of, with other places to go to."""
    if has_good_source(inputs):
        return None
    genuine = (e for e in inputs.evidence if e.outcome > 0 and e.tier <= Tier.CROWD)
    found = sorted(genuine, key=lambda each: not each.match.lost)
    # There may be several genuine versions, and this may be a true copy of one.
    if any(each.match.is_certain and not each.match.adds_claims for each in found):
        return None
    return next((each for each in found if each.match.added), None)


def bounded(score: float, inputs: VerdictInputs, likely_false: float) -> float:
    """The machine score, as far as the links let it stand."""
    if found := inputs.links.finding:
        lowest = max(found.score, likely_false) if found.label is Label.FAKE else found.score
        score = lowest if inputs.links.is_bare else min(score, lowest)
    if genuine := altered(inputs):
        score = min(score, _SWAPPED_AT_MOST if genuine.match.lost else _ADDED_AT_MOST)
    return score


def said_of_links(inputs: VerdictInputs) -> Iterator[str]:
    if genuine := altered(inputs):
        yield reasons.of_altered(genuine)
    links = inputs.links
    telling = sorted(links.pages, key=lambda page: page.finding.score if page.finding else 1)
    for page in telling[:_MOST_NAMED]:
        if page.finding:
            yield reasons.of_linked_page(page, page.finding, links)
        if page.rating is not None or page.satire or _standing(page) < 0:
            yield reasons.of_linked_site(page)


def _sends_on(evidence: Evidence) -> bool:
    """Whether all that it adds is links, and no number or mail address."""
    return all("." in each and "@" not in each for each in evidence.match.added)


def _standing(page: LinkedPage) -> float:
    """On the scale of the source signal, and never above zero."""
    rated = 2 * page.rating - 1 if page.rating is not None and page.rating <= POOR_UP_TO else 0
    return min(rated, _DISCREDITED * page.discredited, _LOOK_ALIKE * bool(page.imitates))
