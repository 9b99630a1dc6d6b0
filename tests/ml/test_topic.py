import gzip
import json
from itertools import islice

import pytest

from core.errors import Refusal
from core.settings import Settings
from core.topics import TOPICS
from ml.analyser import Analyser
from ml.embedding import lead, load_embedder
from ml.text import Passage
from ml.topic import SHIPPED_TOPICS, Meaning, likeliest_topic, load_topics
from tests.shared_data import DATA, needs_data

MATCH = "The coach praised his team after it won the final match of the league season."


@pytest.fixture(scope="module")
def model():
    return load_topics()


@pytest.fixture(scope="module")
def meaning_of():
    embedder = load_embedder(Settings())
    return lambda title, text: Meaning(embedder.name, embedder.embed([lead(title, text)])[0])


def test_the_shipped_model_is_small_knows_every_topic_and_reads_default_vectors(model, meaning_of):
    assert SHIPPED_TOPICS.stat().st_size < 2_000_000
    assert set(model.words.labels) == set(TOPICS)
    assert model.embedder == meaning_of(None, MATCH).embedder


@pytest.mark.parametrize(
    ("headline", "topic"),
    [
        ("Gallery opens a retrospective of paintings by a forgotten artist", "arts-culture"),
        ("Bank shares fall as quarterly profits disappoint investors", "business-economy"),
        ("Police arrest a suspect after two are shot in a robbery", "crime-security"),
        ("Actress joins the cast of the comedy film's sequel", "entertainment-celebrity"),
        ("Doctors explain how sleep and diet lower the risk of disease", "health-education"),
        ("Senate Republicans and Democrats clash over the bill", "politics"),
        ("Astronomers find a planet around a distant star", "science"),
        ("Coach praises his team after it wins the league final", "sports"),
        ("Smartphone app update adds encrypted messages for users", "tech"),
        ("Alligator wanders into a laundromat and naps in a dryer", "weird"),
    ],
)
def test_a_headline_on_a_clear_subject_gets_its_topic(model, meaning_of, headline, topic):
    assert likeliest_topic(model, Passage.of(headline, ""), meaning_of(headline, ""))[0] == topic


def test_a_vague_text_gets_less_confidence_than_a_clear_one(model, meaning_of):
    vague, clear = (
        likeliest_topic(model, Passage.of(None, text), meaning_of(None, text))[1]
        for text in ("Several things took place there on the following day.", MATCH)
    )
    assert vague < 0.6 < 0.9 < clear <= 1


def test_another_embedders_vector_is_ignored_and_the_words_decide(model):
    passage = Passage.of(None, MATCH)
    answer = likeliest_topic(model, passage, Meaning("another", (1.0, 0.0)))
    assert answer == likeliest_topic(model, passage)
    assert answer[0] == "sports"


def test_the_analyser_uses_the_embedding_that_it_is_given(model, meaning_of):
    passage, meaning = Passage.of(None, MATCH), meaning_of(None, MATCH)
    analysis = Analyser(Settings()).analyse(None, MATCH, lambda: meaning)
    answer = analysis.topic, analysis.topic_confidence
    assert answer == likeliest_topic(model, passage, meaning) != likeliest_topic(model, passage)


@pytest.mark.parametrize(
    "harm",
    [
        lambda whole: b"",
        lambda whole: whole[:20],
        lambda whole: whole[:9_000] + bytes(50) + whole[9_050:],
    ],
)
def test_a_missing_or_damaged_file_is_refused_with_the_mend(tmp_path, harm):
    path = tmp_path / "topic-en.npz"
    with pytest.raises(Refusal, match="train-topics"):
        load_topics(path)
    path.write_bytes(harm(SHIPPED_TOPICS.read_bytes()))
    with pytest.raises(Refusal, match="train-topics"):
        load_topics(path)


@needs_data
def test_topics_learned_from_headlines_carry_over_to_whole_articles(model, meaning_of):
    with gzip.open(DATA / "articles/celebrity.jsonl.gz") as file:
        texts = [(row.get("title"), row["text"]) for row in map(json.loads, islice(file, 40))]
    topics = [likeliest_topic(model, Passage.of(*text), meaning_of(*text))[0] for text in texts]
    assert topics.count("entertainment-celebrity") > 32
