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


def test_a_reworded_match_gets_a_second_opinion_in_the_background(open_site, models, stance_model):
    site = open_site(models=replace(models, stance_model=lambda: stance_model), transformers=True)
    site.add_fact_check(site.token("reviewer"), HOAX, "False")

    article = site.submit(REWORDED_HOAX)
    site.settle()

    assert site.article(article, "factChecks { stance }")["factChecks"] == [{"stance": "AGREES"}]
    assert site.cypher("MATCH ()-[m:MATCHES]->() RETURN m.secondOpinion AS it") == [
        {"it": "AGREES"}
    ]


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


def test_a_live_server_with_the_extra_finds_an_english_check_for_other_languages(open_site):
    site = open_site(worker=False)
    editor = site.token("reviewer")
    for claim in (HOAX, "Eating garlic protects against the flu", "The moon landing was staged"):
        site.add_fact_check(editor, claim, "False")
    lemon = site.add_fact_check(editor, "Drinking hot lemon water cures cancer", "False")
    extra = {"NEWSWEAVE_TRANSFORMERS": "on", "NEWSWEAVE_EMBEDDING_MODEL": "multilingual"}
    site.command("reindex", **extra)
    messages = (
        "Beber agua caliente con limón cura el cáncer, compártelo con todos",
        "Boire de l'eau chaude citronnée guérit le cancer",
        "गर्म नींबू पानी पीने से कैंसर ठीक हो जाता है",
    )

    with site.process("serve", "--port", "0", **extra) as (_, live):
        articles, english = [live.submit(text) for text in messages], live.submit(REWORDED_HOAX)
        site.settle()
        found = [live.article(a, "factChecks { kind factCheck { id } }") for a in articles]

    assert found == [{"factChecks": [{"kind": "RELATED", "factCheck": lemon}]}] * 3
    assert english["verdict"]["label"] == "FAKE"
    opinions = "MATCH ()-[m:MATCHES {kind: 'SAME_CLAIM'}]->() RETURN m.secondOpinion AS it"
    assert site.cypher(opinions) == [{"it": "AGREES"}]
