"""Training the two models that recognise a checked claim."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from core.progress import Progress, silent
from core.settings import Settings
from ml.embedding import EnglishEmbedder
from ml.extra import require_extra
from ml.matching.claim_models import SHIPPED_CLAIMS, ClaimModels
from ml.matching.reader import SHIPPED_READER, Reader, for_pairs
from ml.matching.reading import Meanings
from ml.message.bundle import write_files
from ml.training.claim_about import About, sift, train_about
from ml.training.claim_candidates import Candidates
from ml.training.claim_corpora import read_checks, read_samples
from ml.training.claim_learners import FOLDS, fold_of
from ml.training.claim_lessons import Lesson, lessons_of
from ml.training.claim_stance import Stances, stated, train_stance
from ml.training.claim_vocabulary import count_vocabulary


@dataclass(frozen=True, slots=True)
class ClaimReport:
    path: Path
    about: About
    stances: Stances


def train_claim_models(
    data: Path, output: Path, settings: Settings, progress: Progress = silent
) -> ClaimReport:
    """A model that is already in `output` stays as it is unless training succeeds."""
    progress("Reading the claims")
    checks = read_checks(data)
    require_extra("Training the claim models needs")
    samples = [each for each in read_samples(data, checks) if not each.held_back]
    output.mkdir(parents=True, exist_ok=True)
    # The capitals of headlines say nothing about names, and invented names should stay unknown.
    prose = [each.text for each in samples if each.corpus in ("posts", "stories", "news")]
    vocabulary = count_vocabulary([*(check.claim for check in checks), *prose])
    embedder = EnglishEmbedder(settings, progress)
    meanings = Meanings(embedder, remembered=None)
    progress("Finding the claims that each text is like")
    stored = list(
        dict.fromkeys(
            [*checks, *(check for each in samples if not each.is_invented for check in each.claims)]
        )
    )
    sifted = sift(samples, Candidates(stored, vocabulary, embedder), meanings)
    pairs = stated(samples, vocabulary)
    lessons = list(lessons_of(pairs, sifted.likeliest))
    *of_folds, reader = _train_readers(lessons, embedder, settings, progress)
    readers = [Reader(each, embedder.copy_tokenizer()) for each in of_folds]
    progress("Learning which claim a text is about")
    about = train_about(sifted, meanings, readers)
    progress("Learning whether a text asserts a claim")
    stances = train_stance(pairs, about.recognised, readers)
    models = ClaimModels(
        vocabulary,
        about.first_look,
        about.close_look,
        about.about,
        stances.asserts,
        stances.denies,
        about.sure_from,
        stances.asserts_from,
    )
    write_files({SHIPPED_CLAIMS.name: models.to_bytes(), SHIPPED_READER.name: reader}, output)
    return ClaimReport(output / SHIPPED_CLAIMS.name, about, stances)


def _train_readers(
    lessons: Sequence[Lesson], embedder: EnglishEmbedder, settings: Settings, progress: Progress
) -> list[bytes]:
    """One without each fold, to show the other models how far to trust it, and one on them all."""
    from ml.training.claim_reader import RANKER, fine_tune

    tokenizer = for_pairs(embedder.copy_tokenizer())
    folder = RANKER.downloaded(settings, progress)
    return [
        fine_tune(
            folder,
            tokenizer,
            [each for each in lessons if fold_of(each.group) != left_out],
            progress,
            f"Training reader {left_out + 1} of {FOLDS + 1}",
        )
        for left_out in range(FOLDS + 1)
    ]
