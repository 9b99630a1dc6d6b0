"""What no model may overrule: another name, place, date, amount or key word makes another claim."""

from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from itertools import pairwise

from ml.matching.about import Pair
from ml.matching.copies import changes_a_word
from ml.matching.cues import DATES, DEBUNKING, DOUBT, FILLERS, GRAMMAR, HEARSAY, MONTHS, NEGATION
from ml.matching.spelling import stem
from ml.matching.statements import Statement

_SCALES = {"million": 1e6, "m": 1e6, "billion": 1e9, "trillion": 1e12}
_BEFORE_A_DATE = frozenset(("in", "from", "of", "until", "on", "since", "by", "next", "last"))
_YEARS = range(1900, 2100)
_ROUNDING = 0.1
_SHARED_LETTERS = 4
# Shorter ones are initials, which stand for too many things to tell anything by.
_SHORTEST_NAME = 3
_ONE_NAME = 2
# So few words name a subject, but make no claim of it.
_TOO_FEW = 2
_MOSTLY = 0.55


def is_another_claim(pair: Pair) -> bool:
    ours, theirs = pair.passage.statement, pair.claim.statement
    return (
        len(ours.weights) <= _TOO_FEW < len(theirs.weights) - 1
        or _only_quotes(pair)
        or _other_name(pair)
        or _other_date(ours, theirs)
        or _other_amount(ours, theirs)
        or changes_a_word(pair.text.document, pair.claim.document, pair.cosine)
    )


def _only_quotes(pair: Pair) -> bool:
    """Whether the stored text may be a debunk. Its being true must not pass to the hoax in it."""
    claim, said = pair.claim, pair.passage.statement
    if not claim.is_article and len(claim.document.sentences) == 1:
        return False
    if DEBUNKING.occur(claim.document.words + claim.words) and not DEBUNKING.occur(said.words):
        return True
    doubted = any(
        c.occur(claim.words) and not c.occur(said.words) for c in (NEGATION, DOUBT, HEARSAY)
    )
    return claim.is_article and (doubted or (claim.statement.asks and not said.asks))


def _other_name(pair: Pair) -> bool:
    """A text may leave a name out or add one. It may not put one in the place of another."""
    said, claim = pair.passage.statement, pair.claim.statement
    lost = {name for name in claim.names if not _occurs(name, pair.text.terms, said)}
    added = {name for name in said.names if not _occurs(name, pair.claim.weights.keys(), claim)}
    if not (lost and added):
        return False
    nothing_shared = lost == claim.names and added == said.names
    if nothing_shared and max(len(lost), len(added)) <= _ONE_NAME and _says_no_more(pair):
        return True
    return not _places(said, added).isdisjoint(_places(claim, lost))


def _says_no_more(pair: Pair) -> bool:
    """Whether the closest sentence is mostly the claim's words, names aside."""
    said = pair.sentence.statement
    plain = {term: weight for term, weight in said.weights.items() if term not in said.names}
    known = sum(weight for term, weight in plain.items() if term in pair.claim.weights)
    return known >= _MOSTLY * sum(plain.values())


def _occurs(name: str, terms: Set[str], statement: Statement) -> bool:
    """Also in another form: "Mexican" for "Mexico", initials, or inside a handle."""
    if name in terms or len(name) < _SHORTEST_NAME:
        return True
    if name in "".join(word[0] for word in statement.words):
        return True
    start = name[: max(_SHARED_LETTERS, len(name) - 2)]
    return len(name) >= _SHARED_LETTERS and any(
        start in term or (len(term) >= _SHARED_LETTERS and name.startswith(term)) for term in terms
    )


def _places(statement: Statement, names: Set[str]) -> set[tuple[str, str]]:
    """The ordinary words next to each whole name, all of whose words are among `names`."""
    stems = [stem(word) for word in statement.words if word not in FILLERS]
    found, start = set(), 0
    for at, each in enumerate([*stems, ""]):
        if each in statement.names:
            continue
        if start < at and names >= set(stems[start:at]):
            before = stems[start - 1] if start else ""
            found.add((before, each))
            found |= {(before, "*")} if before and before not in GRAMMAR else set()
            found |= {("*", each)} if each and each not in GRAMMAR else set()
        start = at + 1
    return found


def _other_date(said: Statement, claim: Statement) -> bool:
    kinds = zip(_dates(said.words), _dates(claim.words), strict=True)
    return any(ours and theirs and ours.isdisjoint(theirs) for ours, theirs in kinds)


def _dates(words: Sequence[str]) -> tuple[set[str], set[str], set[str]]:
    """Its months, days of the week and years."""
    dated = {word for before, word in pairwise(words) if before in _BEFORE_A_DATE | MONTHS}
    months = (set(words) - {"may", "march"} | dated) & MONTHS
    decades = {word for word, after in pairwise(words) if after == "s"}
    return months, set(words) & (DATES - MONTHS), set(filter(_is_year, dated - decades))


def _is_year(word: str) -> bool:
    return word.isascii() and word.isdigit() and int(word) in _YEARS


def _other_amount(said: Statement, claim: Statement) -> bool:
    """Whether the same thing is counted, and the counts differ by more than rounding."""
    ours, theirs = list(_amounts(said.words)), list(_amounts(claim.words))
    lost = {unit for value, units in theirs if not _among(value, ours) for unit in units}
    added = {unit for value, units in ours if not _among(value, theirs) for unit in units}
    return not lost.isdisjoint(added) or _other_serial(said.words, claim.words)


def _other_serial(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """A number that ends a phrase, as in "flight 370", may name a thing, and is never rounded."""

    def serials(words: Sequence[str]) -> dict[str, str]:
        threes = zip(words, words[1:], [*words[2:], ""], strict=False)
        return {
            before: word
            for before, word, after in threes
            if word.isdigit() and before.isalpha() and before not in GRAMMAR
            if not after or after in GRAMMAR
        }

    named = serials(theirs)
    return any(
        named.get(thing, number) not in ours and number not in theirs
        for thing, number in serials(ours).items()
    )


def _amounts(words: Sequence[str]) -> Iterator[tuple[float, set[str]]]:
    """Each number, with the words that say what it counts."""
    for at, word in enumerate(words):
        if word[0].isdigit() and not _is_year(word):
            after = list(words[at + 1 : at + 4])
            scale = _SCALES[after.pop(0)] if after and after[0] in _SCALES else 1
            units = {stem(each) for each in after[:1] if each not in GRAMMAR and each.isalpha()}
            if at and not units and words[at - 1] not in GRAMMAR:
                units = {stem(words[at - 1])}  # As in "flight 370".
            with suppress(ValueError):
                yield float(word) * scale, units


def _among(value: float, amounts: Sequence[tuple[float, set[str]]]) -> bool:
    return any(abs(value - other) <= _ROUNDING * max(value, other) for other, _ in amounts)
