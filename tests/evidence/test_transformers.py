from dataclasses import replace

import pytest

from core.errors import Refusal
from core.evidence import Reference
from core.progress import silent
from tests.stories import HOAX, REWORDED_HOAX
from workflows.evidence.import_evidence import import_references
from workflows.operations.reindex import reindex
from workflows.runtime.models import check_vectors
from workflows.runtime.row_batches import ImportReport

pytestmark = pytest.mark.transformers


def test_claims_are_supported_refuted_or_unsettled_with_their_passage(
    open_site, models, stance_model
):
    site = open_site(models=replace(models, stance_model=lambda: stance_model), transformers=True)
    article = site.submit(
        "The Norvale harbour bridge was opened in 1931. The Norvale lighthouse is 80 metres tall. "
        "The Eastwick football club signed three players in January."
    )
    passages = [
        Reference("The harbour bridge of Norvale opened to traffic in 1931.", "Bridge"),
        Reference("The Norvale lighthouse is 25 metres tall.", "Lighthouse"),
    ]

    site.run(import_references(site.services, passages, ImportReport(print)))
    site.settle()

    found = site.article(
        article, "claims { support reference { title } } verdict { signals { value } }"
    )
    assert found["claims"] == [
        {"support": "SUPPORTED", "reference": {"title": "Bridge"}},
        {"support": "REFUTED", "reference": {"title": "Lighthouse"}},
        {"support": "UNSETTLED", "reference": None},
    ]
    assert found["verdict"]["signals"][1]["value"] == 0


def test_a_reworded_match_gets_its_stance_in_the_background(open_site, models, stance_model):
    site = open_site(models=replace(models, stance_model=lambda: stance_model), transformers=True)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")

    article = site.submit(REWORDED_HOAX)
    site.settle()

    assert site.article(article, "factChecks { stance }")["factChecks"] == [{"stance": "AGREES"}]


def test_after_reindexing_an_indonesian_message_finds_an_english_fact_check(
    open_site, models, multilingual_embedder
):
    before = open_site()
    before.add_fact_check(
        before.token("reviewer"), "Drinking hot lemon water cures cancer", "False"
    )
    article = before.submit("Minum air lemon panas dapat menyembuhkan kanker")
    before.settle()
    store = before.services.store
    with pytest.raises(Refusal, match="newsweave reindex"):
        before.run(check_vectors(store, multilingual_embedder))
    before.stop()
    idle = open_site(worker=False)
    idle.run(reindex(idle.services.store, multilingual_embedder, silent))

    after = open_site(
        models=replace(models, embedder=multilingual_embedder), embedding_model="multilingual"
    )
    after.settle()

    [match] = after.article(article, "factChecks { factCheck { claim } }")["factChecks"]
    assert "lemon" in match["factCheck"]["claim"]
