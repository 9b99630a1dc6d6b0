"""Whether a passage makes the same claim in other words."""

from ml.matching.cues import DEBUNKING, HEARSAY
from ml.matching.differences import numbers, opposed
from ml.matching.document import Document, terms
from ml.matching.frames import Frame

SAME_CLAIM_FROM = 0.68
"""The least cosine of a rewording."""

_LEAST_COVERED = 0.3
_FEWEST_TERMS = 4


def rewords(article: Document, passage: range, claim: Document, cosine: float) -> bool:
    if cosine < SAME_CLAIM_FROM:
        return False
    stated = claim.core if claim.is_brief else claim.lead
    ours, theirs = article.at(passage), claim.at(stated)
    said, wanted = terms(ours), terms(theirs)
    if len(said) < _FEWEST_TERMS or len(said & wanted) < _LEAST_COVERED * len(wanted):
        return False
    everything = article.terms | article.side_terms
    new_names = (article.names & said) - claim.terms - claim.side_terms
    new_numbers = numbers(ours) - numbers(claim.words)
    return not (
        opposed(ours, theirs)
        or (new_names and (claim.names & wanted) - everything)
        or (new_numbers and numbers(theirs) - numbers(ours))
        or (HEARSAY.occur(ours) and not HEARSAY.occur(theirs))
        or (DEBUNKING.occur(claim.words) and not DEBUNKING.occur(article.words))
        or Frame.of(article, passage).disowns(claim)
    )
