"""The labelled claims, posts, headlines and articles that the claim models learn from."""

import random
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path
from statistics import fmean
from typing import Literal
from zlib import crc32

from pydantic import BaseModel

from core.errors import invalid
from core.evidence import Stance
from ml.matching.about import Pair
from ml.matching.document import Document
from ml.training.json_lines import Row, read_rows

NEWS = ("isot", "kaggle", "webis", "gossipcop", "amt")
NEWS_LEARNED = 100
"""The first so many real articles of each corpus are learned from. The rest are for measuring."""

_SAME_RUMOUR = 0.25
_TITLE_WORDS, _ONE_TITLE_IN = 7, 8
_DEEP, _SENTENCE_WORDS = (4, 12), range(8, 30)

STANCES = {"asserts": Stance.AGREES, "denies": Stance.CONTRADICTS, "discusses": Stance.NEUTRAL}


class Check(BaseModel, frozen=True):
    id: str = ""
    claim: str
    title: str | None = None


class _Post(BaseModel):
    text: str
    matches: list[str]


class _Stated(BaseModel):
    claim: str
    stance: Literal["asserts", "denies", "discusses"]


class _Headline(_Stated):
    text: str


class _Story(BaseModel):
    story: str
    text: str
    claims: list[_Stated]


class _News(BaseModel):
    title: str | None = None
    text: str
    label: str


@dataclass(frozen=True, slots=True, eq=False)
class Sample:
    corpus: str
    group: str
    """Its claim or story. Samples of one group are never split between learning and testing."""
    title: str | None
    text: str
    claims: dict[Check, Stance | None]
    """The claims that it is about, each with its stance where that is labelled."""
    resembles: Check | None = None
    """A claim that it shares a subject with, and is not about."""

    @property
    def is_invented(self) -> bool:
        return self.corpus.startswith(("invented", "look-alikes"))

    @property
    def held_back(self) -> bool:
        """A third of the rumours and stories are never learned, so that they can be measured."""
        return self.corpus in ("headlines", "stories") and crc32(self.group.encode()) % 3 == 0


Stated = Mapping[Sample, Sequence[tuple[Pair, Stance | None]]]
"""Texts beside the claims that they are about or resemble, each with its stance if known."""


def read_checks(data: Path) -> list[Check]:
    return _rows(data / "claims", "checkthat-verified", Check)


def read_samples(data: Path, checks: list[Check]) -> Iterator[Sample]:
    folder, by_id = data / "claims", {check.id: check for check in checks}
    for post in _rows(folder, "checkthat-train", _Post):
        if not post.matches or not by_id.keys() >= set(post.matches):
            raise invalid(f"A post names the claims {post.matches}. Give ids that are stored.")
        own: dict[Check, Stance | None] = {by_id[id_]: None for id_ in post.matches}
        yield Sample("posts", post.matches[0], None, post.text, own)
    headlines, stories = _rows(folder, "emergent", _Headline), _rows(folder, "fnc", _Story)
    for row in headlines:
        own = {Check(claim=row.claim): STANCES[row.stance]}
        yield Sample("headlines", row.claim, None, row.text, own)
    rumours = _rumours_of(stories, sorted({row.claim for row in headlines}))
    for story in stories:
        own = {Check(claim=each.claim): STANCES[each.stance] for each in story.claims}
        yield Sample("stories", rumours[story.story], None, story.text, own)
    news = []
    for corpus in NEWS:
        real = [row for row in _rows(data / "articles", corpus, _News) if row.label == "real"]
        news += real[:NEWS_LEARNED]
    yield from (Sample("news", each.text[:80], each.title, each.text, {}) for each in news)
    yield from _titles(checks)
    written = list(_written())
    yield from written
    yield from _buried(written, news)
    yield from _padded(written)


def _titles(checks: list[Check]) -> Iterator[Sample]:
    """A fact-check's title is about its claim, in other words. Only the reader learns from them."""
    titled = [each for each in checks if len((each.title or "").split()) >= _TITLE_WORDS]
    for check in random.Random(0).sample(titled, len(titled) // _ONE_TITLE_IN):
        yield Sample("titles", check.id, None, check.title or "", {check: None})


def _buried(written: list[Sample], news: list[_News]) -> Iterator[Sample]:
    """Invented sentences, put deep into articles on other subjects. The public data has none."""
    dice, long = random.Random(0), [each for each in news if each.text.count(". ") >= _DEEP[1]]
    for sample in dice.sample(written, len(written) // 3) if long else ():
        if len(sample.text.split()) in _SENTENCE_WORDS:
            article, at = dice.choice(long), dice.randint(*_DEEP)
            sentences = article.text.split(". ")[: 3 * at]
            text = ". ".join([*sentences[:at], sample.text.rstrip("."), *sentences[at:]])
            yield replace(sample, corpus=f"{sample.corpus}, buried", title=article.title, text=text)


def _padded(written: list[Sample]) -> Iterator[Sample]:
    """Invented sentences among a few others, as in a local notice. Such a notice often has some of
    a claim's words, such as the town's name, scattered over it."""
    dice, unlike = random.Random(0), [each for each in written if each.resembles]
    nearby = defaultdict[str, list[str]](list)
    for each in unlike:
        nearby[each.group].append(each.text)
    for sample in [
        *dice.sample(unlike, len(unlike) // 2),
        *dice.sample(written, len(written) // 2),
    ]:
        others = [dice.choice(unlike).text for _ in range(dice.randint(1, 4))]
        others += dice.sample(nearby[sample.group], dice.randint(0, 1))
        dice.shuffle(others)
        sentences = dict.fromkeys([sample.text, *others])
        text = " ".join(each if each[-1] in ".!?" else f"{each}." for each in sentences)
        yield replace(sample, corpus=f"{sample.corpus}, padded", text=text)


def _written() -> Iterator[Sample]:
    """Invented rumours with their rewordings, denials and look-alikes. They are model-labelled.

    The public data has hardly any text that is on a claim's subject and still not about it.
    """
    for file in sorted(files(__package__).joinpath("written_claims").iterdir(), key=str):
        for rumour in tomllib.loads(file.read_text("utf-8"))["rumours"]:
            check = Check(claim=rumour["claim"])
            for name, stance in STANCES.items():
                for text in rumour[name]:
                    yield Sample("invented", check.claim, None, text, {check: stance})
            for text in rumour["other"]:
                yield Sample("look-alikes", check.claim, None, text, {}, check)


def _rumours_of(stories: list[_Story], rumours: list[str]) -> dict[str, str]:
    """Most stories are also rumours of the headlines. Such a story is held back with its rumour."""
    counts = defaultdict[str, Counter[str]](Counter)
    for story in stories:
        for each in story.claims:
            counts[story.story].update(Document.of(None, each.claim).terms)

    def closest(story: str) -> str:
        said, commonest = counts[story], max(counts[story].values(), default=1)
        shares = {
            rumour: fmean(
                [said[term] / commonest for term in Document.of(None, rumour).terms or [""]]
            )
            for rumour in rumours
        }
        best = max(shares, key=shares.__getitem__, default=None)
        return best if best and shares[best] >= _SAME_RUMOUR else story

    return {story.story: closest(story.story) for story in {s.story: s for s in stories}.values()}


def _rows(folder: Path, name: str, shape: type[Row]) -> list[Row]:
    for path in (folder / f"{name}.jsonl.gz", folder / f"{name}.jsonl"):
        if path.exists():
            return [row for _, row in read_rows(path, shape)]
    raise invalid(f"{folder} has no {name}.jsonl.gz. docs/models.md lists the files for --data.")
