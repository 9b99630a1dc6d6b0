"""The one fact-check that covers an article, and reviewers' decisions on matches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.articles import Article
from core.errors import ErrorCode, Refusal, invalid
from core.evidence import FactCheckMatch, Match, MatchDecision, MatchKind, StoredFactCheck
from core.settings import Settings
from core.users import Caller, Role
from core.verdicts import Cause, Label
from graph.evidence import fact_checks, matches
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, change_article


@dataclass(frozen=True, slots=True)
class Checked:
    check: StoredFactCheck
    match: Match
    disagreeing: list[StoredFactCheck]


async def with_its_checks(services: Services, found: FactCheckMatch | None) -> Checked | None:
    if found is None:
        return None
    ids = [found.fact_check_id, *found.disagreeing]
    stored = await fact_checks.by_ids(services.store, ids)
    check, *others = (as_shown(stored[id_], services.settings) for id_ in ids)
    return Checked(check, found.match, others)


def as_shown(check: StoredFactCheck, settings: Settings) -> StoredFactCheck:
    """A review on this site has the site's name, and the address of the article's page."""
    if check.article_id is None:
        return check
    url = f"{settings.public_url.rstrip('/')}/articles/{check.article_id}"
    return replace(check, publisher=settings.site_name, url=url)


def checked_claim(covering: Sequence[FactCheckMatch]) -> FactCheckMatch | None:
    """Of the checks that cover an article, the one that bears most on its verdict."""

    def bearing(each: FactCheckMatch) -> tuple[object, ...]:
        asserted = each.match.kind is not MatchKind.RELATED
        rated = each.label is not None
        return (
            rated and each.match.is_certain,
            asserted,
            each.label is Label.FAKE,
            rated,
            each.match.rank,
        )

    # "This was found real" must not stand above a copy that sends its reader elsewhere.
    covering = [each for each in covering if not (each.match.added and each.label is Label.REAL)]
    if (first := max(covering, key=bearing, default=None)) is None:
        return None
    others = (
        each.fact_check_id
        for each in covering
        if first.label
        and each.label not in (None, first.label)
        and each.match.overlaps(first.match)
        and not each.match.lost
    )
    return replace(first, disagreeing=tuple(others))


async def decide_match(
    services: Services,
    caller: Caller,
    article_id: str,
    fact_check_id: str,
    decision: MatchDecision | None,
) -> Article:
    """Confirm or reject a match, even one that no model found. None takes a decision back."""
    reviewer = caller.require(Role.REVIEWER)

    async def write(change: Change) -> None:
        check = (await fact_checks.by_ids(change.tx, [fact_check_id])).get(fact_check_id)
        if check is None:
            message = "No fact-check has this id. Use one from `searchFactChecks`."
            raise Refusal(ErrorCode.NOT_FOUND, message, "factCheckId")
        if check.withdrawn and decision:
            raise invalid("This fact-check was withdrawn. Add it again first.", "factCheckId")
        if check.article_id == article_id:
            raise invalid("This is the article's own review. Choose another.", "factCheckId")
        target: matches.Target = "Article" if check.article_id else "FactCheck"
        pair = (article_id, target, check.article_id or check.id)
        await matches.decide(change.tx, pair, decision, reviewer.id, change.at)

    return await change_article(services, article_id, Cause.MATCH_DECIDED, write)
