from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from core.text import MAX_TEXT
from tests.ml.indexes import vector_sizes
from tests.ml.texts import CHINESE, LURID, SOBER

pytestmark = pytest.mark.transformers

BAN = "The city will ban all bicycles from its streets starting in March"
CURE = "Drinking hot water with garlic cures the flu overnight"
CLAIMS = [
    BAN,
    CURE,
    "The city will make its buses free for pensioners",
    "A bicycle factory closed and dismissed its workers",
    "The flu vaccine contains a tracking chip",
    "The price of garlic has doubled since the flood",
]


@pytest.mark.parametrize(
    ("message", "claim"),
    [
        ("Mulai bulan Maret, sepeda dilarang melintas di semua jalan kota", BAN),
        ("Katanya flu bisa sembuh dalam semalam kalau minum air bawang putih panas", CURE),
        ("Desde marzo no se podrá circular en bicicleta por las calles de la ciudad", BAN),
        ("Dicen que la gripe se cura en una noche tomando agua caliente con ajo", CURE),
    ],
)
def test_an_indonesian_or_spanish_message_is_nearest_to_its_english_claim(
    multilingual_embedder, message, claim
):
    vector, *claims = multilingual_embedder.embed([message, *CLAIMS])
    assert CLAIMS[np.argmax(np.dot(claims, vector))] == claim


@pytest.mark.parametrize("text", [CHINESE, "", "😀", "\x00\ud800", "x" * MAX_TEXT], ids=len)
def test_any_text_gets_a_unit_vector_that_fits_the_index(multilingual_embedder, text):
    [vector] = multilingual_embedder.embed([text])
    assert {len(vector)} == vector_sizes()
    assert np.linalg.norm(vector) == pytest.approx(1, abs=1e-5)


def test_a_vector_depends_neither_on_its_batch_nor_on_other_threads(multilingual_embedder):
    texts = [LURID, SOBER, *CLAIMS]
    with ThreadPoolExecutor(4) as pool:
        alone = list(pool.map(lambda text: multilingual_embedder.embed([text])[0], texts))
    assert np.allclose(alone, multilingual_embedder.embed(texts), atol=1e-5)
