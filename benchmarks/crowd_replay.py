"""Real votes against experts' labels: `python -m benchmarks.crowd_replay DATA`.

Half of the statements, drawn afresh many times, are reviewed after the votes are in. The rest are
ranked by each rule. The trust code is the product's; the store and the text models are left out.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from benchmarks.data import rows
from core.analysis import Reading
from core.method import Method
from core.verdict_inputs import VerdictInputs
from core.verdicts import Basis, Verdict
from core.voters import Ballot, CastVote, Credit, Outcome, VoterRecord
from core.votes import Choice, Tally, VoteTotals
from trust.bridging import Numbers, bridged
from trust.consensus import crowd
from trust.reputation import credit, is_established, weight
from trust.verdict import decide

DRAWS, RESAMPLES = 20, 2_000
FEWEST_BY_VOTER = 5
PLAIN = "plain mean"
METHOD = Method()
VOTED = datetime(2020, 1, 1, tzinfo=UTC)
REVIEWED = VOTED + timedelta(days=1)
THIRDS = (Choice.FAKE, Choice.UNCERTAIN, Choice.REAL)
TRUTHS = {
    **dict.fromkeys(("pants-fire", "false", "Negative"), Choice.FAKE),
    **dict.fromkeys(("barely-true", "half-true", "In_Between"), Choice.UNCERTAIN),
    **dict.fromkeys(("mostly-true", "true", "Positive"), Choice.REAL),
}

Scores = dict[str, float]


@dataclass(frozen=True, slots=True)
class Study:
    ballots: Mapping[str, Sequence[Ballot]]
    """By statement."""
    truths: Mapping[str, Choice]
    bridges: Scores

    def known_as(self, truth: Choice) -> list[str]:
        return [id_ for id_, found in self.truths.items() if found is truth]


def read(data: Path) -> Study:
    ballots, truths = defaultdict(list), {}
    for row in rows(data / "votes" / "crowd.jsonl.gz"):
        steps = int(row["scale"].removeprefix("0-")) + 1
        choice = THIRDS[3 * int(row["vote"]) // steps]
        ballots[row["statement"]].append(Ballot(row["voter"], row["statement"], choice))
        truths[row["statement"]] = TRUTHS[row["truth"]]
    bridges = bridged([each for cast in ballots.values() for each in cast], FEWEST_BY_VOTER)
    if bridges.keys() != truths.keys():
        raise RuntimeError(f"Bridging fitted only {len(bridges)} of {len(truths)} statements.")
    return Study(ballots, truths, bridges)


def records(study: Study, reviewed: Collection[str], appointed: bool) -> dict[str, VoterRecord]:
    earned: dict[str, Counter[Credit]] = defaultdict(Counter)
    for id_, cast in study.ballots.items():
        found = Outcome(study.truths[id_], REVIEWED) if id_ in reviewed else None
        for each in cast:
            vote = CastVote(id_, each.voter_id, each.choice, VOTED, None, False, Credit.OPEN)
            earned[each.voter_id][credit(vote, found)] += 1
    return {
        voter: VoterRecord(own[Credit.RIGHT], own[Credit.WRONG], appointed)
        for voter, own in earned.items()
    }


def tally(choice: Choice, voters: Sequence[VoterRecord]) -> Tally:
    established = [each for each in voters if is_established(each)]
    return Tally(
        choice,
        count=len(voters),
        established=len(established),
        appointed=sum(each.appointed for each in voters),
        established_weight=sum(weight(each, METHOD) for each in established),
        unproven_weight=sum(weight(each, METHOD) for each in voters if not is_established(each)),
        latest=VOTED,
    )


def polls(study: Study, reviewed: Collection[str], appointed: bool) -> dict[str, VoteTotals]:
    known = records(study, reviewed, appointed)

    def tallies(cast: Sequence[Ballot]) -> tuple[Tally, ...]:
        voters = {c: [known[each.voter_id] for each in cast if each.choice is c] for c in Choice}
        return tuple(tally(choice, own) for choice, own in voters.items() if own)

    # Bridging sees established voters only, and nine votes are too few to earn that.
    return {
        id_: VoteTotals(tallies(cast), study.bridges[id_] if appointed else None)
        for id_, cast in study.ballots.items()
        if id_ not in reviewed
    }


def verdict(vote_totals: VoteTotals) -> Verdict:
    absent = Reading(None, 0, "")
    return decide(VerdictInputs(absent, absent, vote_totals), METHOD, REVIEWED)


def majority(cast: Sequence[Ballot]) -> float:
    """The data has no times, so a tie is the mean of the tied choices."""
    counts = Counter(each.choice.sign for each in cast)
    return float(np.mean([sign for sign in counts if counts[sign] == max(counts.values())]))


def ranked(study: Study, reviewed: Collection[str]) -> dict[str, Scores]:
    rest = {id_: cast for id_, cast in study.ballots.items() if id_ not in reviewed}
    rules = {
        "plain majority": {id_: majority(cast) for id_, cast in rest.items()},
        PLAIN: {id_: sum(b.choice.sign for b in cast) / len(cast) for id_, cast in rest.items()},
        "bridging": {id_: study.bridges[id_] for id_ in rest},
    }
    for voters, appointed in (("new accounts", False), ("established", True)):
        found = polls(study, reviewed, appointed)
        rules[f"reputation weights, {voters}"] = {
            id_: mean.value
            for id_, vote_totals in found.items()
            if (mean := crowd(vote_totals.tallies, METHOD))
        }
        rules[f"shipped score, {voters}"] = {
            id_: score
            for id_, vote_totals in found.items()
            if (score := verdict(vote_totals).score) is not None
        }
    return rules


def wins(study: Study, scores: Scores) -> Numbers:
    """For each real and each fake statement, whether the real ranks higher; NaN if reviewed."""
    real, fake = (
        np.array([scores.get(id_, np.nan) for id_ in study.known_as(truth)])
        for truth in (Choice.REAL, Choice.FAKE)
    )
    return np.asarray((1 + np.sign(real[:, None] - fake[None, :])) / 2)


def auc(study: Study, draws: Sequence[Scores]) -> tuple[float, Numbers]:
    """Over all draws, and for resamples of the statements that are the same for every rule."""
    pairs = np.array([wins(study, scores) for scores in draws])
    won, played = np.nansum(pairs, axis=0), np.isfinite(pairs).sum(axis=0)
    chance = np.random.default_rng(0)
    real, fake = (chance.multinomial(n, np.full(n, 1 / n), RESAMPLES) for n in won.shape)
    resampled = ((real @ won) * fake).sum(axis=1) / ((real @ played) * fake).sum(axis=1)
    return won.sum() / played.sum(), resampled


def report_ranking(study: Study, draws: Sequence[Collection[str]]) -> None:
    rankings = [ranked(study, reviewed) for reviewed in draws]
    found = {rule: auc(study, [each[rule] for each in rankings]) for rule in rankings[0]}
    plain, plain_resampled = found[PLAIN]
    for rule, (value, resampled) in found.items():
        low, high = np.percentile(resampled - plain_resampled, [2.5, 97.5])
        print(f"{rule:34} AUC {value:.3f}  {value - plain:+.3f} ({low:+.3f} to {high:+.3f})")


def report_decisions(study: Study, draws: Sequence[Collection[str]]) -> None:
    judged = [
        (verdict(vote_totals), study.truths[id_])
        for reviewed in draws
        for id_, vote_totals in polls(study, reviewed, appointed=True).items()
    ]
    decided = [(Choice(v.label).sign, truth.sign) for v, truth in judged if v.basis is Basis.CROWD]
    agreement = Counter(said * truth for said, truth in decided)
    print(f"Established voters decide {len(decided) / len(judged):.1%} of the unreviewed:")
    for sign, name in ((1, "agree"), (0, "say in between"), (-1, "say the opposite")):
        print(f"  the experts {name} on {agreement[sign] / max(len(decided), 1):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds votes/")
    study = read(parser.parse_args().data)
    ids, chance = sorted(study.truths), np.random.default_rng(0)
    draws = [set(chance.choice(ids, len(ids) // 2, replace=False).tolist()) for _ in range(DRAWS)]
    print(f"Bridging fitted all {len(study.bridges)} statements.")
    print("Real against fake, and the difference from the plain mean with its 95% interval:")
    report_ranking(study, draws)
    report_decisions(study, draws)


if __name__ == "__main__":
    main()
