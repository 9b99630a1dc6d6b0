"""The checks of a source (Sirajudeen et al.). Their sentences omit counts, which go stale."""

from datetime import timedelta

from core.method import Method
from core.platforms import PLATFORMS
from core.ratings import Check, CheckKind, CheckResult, Inspection, Resemblance
from trust.reasons import of_satire

PASSED, FAILED, UNKNOWN = CheckResult.PASSED, CheckResult.FAILED, CheckResult.UNKNOWN

POOR_UP_TO = 0.4
_GOOD_FROM = 0.6
_STABLE_AFTER = timedelta(days=1)
_HOPPING_WITHIN = timedelta(days=30)
_HOPPING_NETWORKS = 4

_HOW = {
    Resemblance.CONFUSABLE: "with letters that look alike",
    Resemblance.TYPO: "with a small misspelling",
    Resemblance.OTHER_ENDING: "under another ending",
    Resemblance.ADDED_WORD: "with a word added",
    Resemblance.SUBDOMAIN: "by putting that name in front of its own",
}

Finding = tuple[CheckResult, str]


def checks(inspection: Inspection, method: Method) -> tuple[Check, ...]:
    findings = {
        CheckKind.RATED: _rated(inspection, method),
        CheckKind.LOOK_ALIKE: _look_alike(inspection),
        CheckKind.ADDRESS: _address(inspection),
        CheckKind.HEADLINE: _headline(inspection),
        CheckKind.AUTHOR: _author(inspection),
        CheckKind.CONTENT: _content(inspection),
    }
    return tuple(Check(kind, *finding) for kind, finding in findings.items())


def _rated(inspection: Inspection, method: Method) -> Finding:
    site, rating = inspection.domain, inspection.rating
    if inspection.satire:
        return FAILED, of_satire(site)
    if rating is None and site in PLATFORMS:
        return UNKNOWN, f"Anyone can post on {site}, so it has no rating of its own."
    if rating is None:
        return UNKNOWN, f"Nobody has rated {site}."
    if rating >= min(_GOOD_FROM, method.trusted_from):
        return PASSED, f"{site} is rated as reliable ({rating:.2f} out of 1)."
    if rating <= POOR_UP_TO:
        return FAILED, f"{site} is rated as unreliable ({rating:.2f} out of 1)."
    return UNKNOWN, f"{site} is rated as mixed ({rating:.2f} out of 1)."


def _look_alike(inspection: Inspection) -> Finding:
    if imitation := inspection.imitation:
        how = _HOW[imitation.how]
        return FAILED, f"The address {inspection.domain} resembles {imitation.domain}, {how}."
    return PASSED, "Its address resembles no trusted site that is known here."


def _address(inspection: Inspection) -> Finding:
    if not (sightings := inspection.sightings):
        return UNKNOWN, "No page of it has been fetched, so its network is not known."
    latest = max(sighting.last for sighting in sightings)
    recent = [sighting for sighting in sightings if latest - sighting.last <= _HOPPING_WITHIN]
    if any(s.last == latest and s.last - s.first >= _STABLE_AFTER for s in recent):
        return PASSED, "It has stayed in one network."
    # Counted by day, since a content delivery network answers with several networks at once.
    if len({sighting.first.date() for sighting in recent}) >= _HOPPING_NETWORKS:
        return FAILED, "It keeps moving between networks, though some honest sites do too."
    return UNKNOWN, "Its network has not been watched for long enough."


def _headline(inspection: Inspection) -> Finding:
    if inspection.headline_on:
        return PASSED, f"{inspection.headline_on}, a trusted site, carries the same headline."
    return UNKNOWN, "No trusted site is known to carry the same headline."


def _author(inspection: Inspection) -> Finding:
    rating = inspection.author_rating
    if rating is not None and rating >= _GOOD_FROM:
        return PASSED, "A reviewer rated the author as reliable."
    if rating is not None and rating <= POOR_UP_TO:
        return FAILED, "A reviewer rated the author as unreliable."
    return UNKNOWN, "No reviewer has vouched for the author."


def _content(inspection: Inspection) -> Finding:
    real, fake = inspection.reviewed_real, inspection.reviewed_fake
    if not real + fake:
        return UNKNOWN, "None of its recent articles has been reviewed."
    if fake >= real:
        return FAILED, "Half or more of its recent reviewed articles were found fake."
    return PASSED, "Most of its recent reviewed articles were found real."
