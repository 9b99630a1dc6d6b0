import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import Refusal
from core.evidence import Reference
from ingest.evidence.passages import passages
from ingest.evidence.reference_files import read_references
from ingest.tables import TableOptions
from ingest.urls import parse_link

SENTENCE = "Dr. J. Elm opened the ferry to Eastwick in 1820."


@pytest.fixture
def references(tmp_path):
    def read(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_references(tmp_path / name, TableOptions()))

    return read


def test_a_long_row_becomes_passages_of_whole_sentences(references):
    rows = references("atlas.csv", f"title,text,url\nFerry,{f'{SENTENCE} ' * 24},atlas.example/f")

    passage = Reference(" ".join([SENTENCE] * 8), "Ferry", parse_link("atlas.example/f"))
    assert rows == [passage] * 3


def test_a_row_without_text_is_reported(references):
    good, bad = references("atlas.jsonl", f'{{"text": "{SENTENCE}"}}\n{{"title": "Ferry"}}')

    assert (good, bad.line) == (Reference(SENTENCE), 2)


def test_plain_text_is_cut_at_paragraphs_and_named_after_its_file(references):
    rows = references("Norvale.txt", "A café, a mill\r\nand a ferry.\r\n\r\nText".encode("utf-16"))

    assert rows == [Reference(text, "Norvale") for text in ("A café, a mill and a ferry.", "Text")]


def test_a_table_saved_as_txt_is_still_a_table(references):
    assert references("a.txt", f"title\ttext\nFerry\t{SENTENCE}") == [Reference(SENTENCE, "Ferry")]


def test_markdown_loses_its_markup_and_its_headings_become_titles(references):
    document = (
        "---\ntags: a\n---\n# Norvale\n## Mill\n## Ferry\nIt is *[old](a.md)*.\0\n\n    code\n"
    )

    assert references("a.md", document) == [Reference("It is old.", "Norvale: Ferry")]


@pytest.mark.parametrize(
    ("content", "cause"), [(" \n", "no text"), ("café café\n\ncaf".encode() + b"\xff", "Line 3")]
)
def test_an_empty_or_garbled_document_is_refused(references, content, cause):
    with pytest.raises(Refusal, match=cause):
        references("a.txt", content)


@pytest.mark.parametrize(
    "text", ["渡轮每天早上开往东城。" * 200, "word " * 2000, "x" * 9000], ids=len
)
def test_text_without_spaces_or_full_stops_is_cut_too(text):
    assert max(map(len, passages(text))) <= 1200


@given(st.lists(st.sampled_from([SENTENCE, " ", "\n\n", "渡轮。", "and " * 150, ".", "x" * 500])))
def test_cutting_loses_nothing_but_white_space(parts):
    text = "".join(parts)

    assert "".join("".join(passages(text)).split()) == "".join(text.split())
