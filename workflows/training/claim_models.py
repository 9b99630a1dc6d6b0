"""Training the two models that recognise a checked claim."""

from dataclasses import dataclass
from pathlib import Path

from core.progress import Progress, silent
from core.settings import Settings
from ml.embedding import EnglishEmbedder
from ml.matching.claim_models import SHIPPED_CLAIMS, ClaimModels
from ml.matching.reading import Meanings
from ml.message.bundle import write_files
from ml.training.claim_about import About, train_about
from ml.training.claim_candidates import Candidates
from ml.training.claim_corpora import read_checks, read_samples
from ml.training.claim_stance import Stances, train_stance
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
    samples = [each for each in read_samples(data, checks) if not each.held_back]
    output.mkdir(parents=True, exist_ok=True)
    # The capitals of headlines say nothing about names, and invented names should stay unknown.
    prose = [each.text for each in samples if each.corpus in ("posts", "stories", "news")]
    vocabulary = count_vocabulary([*(check.claim for check in checks), *prose])
    embedder = EnglishEmbedder(settings, progress)
    meanings = Meanings(embedder, remembered=None)
    progress("Learning which claim a text is about")
    stored = list(
        dict.fromkeys(
            [*checks, *(check for each in samples if not each.is_invented for check in each.claims)]
        )
    )
    about = train_about(samples, Candidates(stored, vocabulary, embedder), meanings)
    progress("Learning whether a text asserts a claim")
    stances = train_stance(samples, about.recognised, vocabulary, meanings)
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
    write_files({SHIPPED_CLAIMS.name: models.to_bytes()}, output)
    return ClaimReport(output / SHIPPED_CLAIMS.name, about, stances)
