"""Training the spam filter from public corpora or from moderators' decisions, and measuring it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import MappingProxyType

from core.errors import invalid
from core.progress import Progress, silent
from ml.linear import LinearModel
from ml.message.bundle import write_files
from ml.spam import PLAIN_FROM, SHIPPED_SPAM, load_spam, retrained_path
from ml.training.spam import adapt_spam, require_both_kinds, train_spam
from ml.training.spam_citations import LINK
from ml.training.spam_corpora import Message, distinct, read_messages, read_news
from ml.training.spam_figures import Holds, SpamFigures, holding, measure
from ml.training.spam_remarks import remarks

Rivals = Mapping[str, Callable[[Sequence[Message]], Holds]]
"""Other methods to fit on the same messages and measure beside ours, by name."""

_UNSEEN_NEWS = "webis"
_MODERATE_MORE = "Approve and remove more comments, then train again. Nothing was changed."


@dataclass(frozen=True, slots=True)
class SpamReport:
    path: Path
    figures: list[SpamFigures]


def train_from_data(
    data: Path, output: Path, progress: Progress = silent, rivals: Rivals = MappingProxyType({})
) -> SpamReport:
    """A model that is already in `output` stays as it is unless training succeeds."""
    progress("Reading the messages and the news")
    messages, news = distinct(read_messages(data)), read_news(data)
    # Comments are tested by leaving a video out, so none of them needs holding back.
    taught = [each for each in messages if each.video or not each.held_back]
    ordinary = [each for each in news if each.corpus != _UNSEEN_NEWS and not each.held_back]
    progress("Training the spam filter")
    model = train_spam(taught, ordinary)
    learners = {
        "suspected": holding(model),
        "plain": holding(model, PLAIN_FROM),
        **{name: fit(taught) for name, fit in rivals.items()},
    }
    figures = [*_measured(_unseen(messages, news), learners)]
    for video in sorted({each.video for each in messages if each.video}):
        progress(f"Leaving out the video {video}")
        figures += _without_video(video, taught, ordinary, rivals)
    return SpamReport(_saved(model, output / SHIPPED_SPAM.name), figures)


def train_from_decisions(decided: Sequence[tuple[str, bool]], home: Path) -> SpamReport:
    """Retrain the live model, unless that lowers its accuracy on a held-back fifth of the data."""
    decisions = distinct(Message(text, is_spam, "decisions") for text, is_spam in decided)
    taught = [each for each in decisions if not each.held_back]
    require_both_kinds(taught, _MODERATE_MORE)
    if not (held_back := [each for each in decisions if each.held_back]):
        raise invalid(f"There are too few decisions to hold any back for testing. {_MODERATE_MORE}")
    path = retrained_path(home)
    live = load_spam(path if path.exists() else SHIPPED_SPAM)
    learners = {"live": holding(live), "retrained": holding(adapt_spam(live, taught))}
    before, after = _measured({"decisions held back": held_back}, learners)
    if after.accuracy < before.accuracy:
        raise invalid(
            f"Retraining lowered accuracy on {len(held_back)} decisions from "
            f"{before.accuracy:.3f} to {after.accuracy:.3f}. {_MODERATE_MORE}"
        )
    return SpamReport(_saved(adapt_spam(live, decisions), path), [before, after])


def return_to_shipped(home: Path) -> bool:
    """Delete the retrained model. Returns whether there was one."""
    try:
        retrained_path(home).unlink()
    except FileNotFoundError:
        return False
    return True


def _unseen(messages: Sequence[Message], news: Sequence[Message]) -> dict[str, list[Message]]:
    tests: dict[str, list[Message]] = {}
    for each in messages:
        if each.held_back and not each.video:
            tests.setdefault(f"{each.corpus}, held back", []).append(each)
    sentences = [each for each in news if each.corpus == _UNSEEN_NEWS]
    linked = [replace(each, text=f"{each.text} {LINK}") for each in sentences]
    return tests | {
        "news": sentences,
        "news with a figure": [each for each in sentences if any(map(str.isdigit, each.text))],
        "news, link added": linked,
        "remarks, held back": [each for each in remarks() if each.held_back],
    }


def _without_video(
    video: str, taught: Sequence[Message], news: Sequence[Message], rivals: Rivals
) -> Iterator[SpamFigures]:
    rest = [each for each in taught if each.video != video]
    comments = [each for each in taught if each.video == video and not each.validates]
    learners = {
        "suspected": holding(train_spam(rest, news)),
        **{name: fit(rest) for name, fit in rivals.items()},
    }
    return _measured({f"{video}, left out": comments}, learners)


def _measured(
    tests: Mapping[str, Sequence[Message]], learners: Mapping[str, Holds]
) -> Iterator[SpamFigures]:
    for test, messages in tests.items():
        if messages:
            yield from (measure(test, name, holds, messages) for name, holds in learners.items())


def _saved(model: LinearModel, path: Path) -> Path:
    write_files({path.name: model.to_bytes()}, path.parent)
    return path
