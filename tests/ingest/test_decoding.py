import pytest

from core.errors import Refusal
from ingest.text.decoding import decode_text

WESTERN = "The café’s owner, Zoë, said “no” – twice.\nIt cost €5."
RUSSIAN = "Мэр города сообщил, что новый мост откроют весной.\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("text", [WESTERN, RUSSIAN])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_is_read_with_or_without_a_mark(mark, text, encoding):
    assert decode_text((mark + text.replace("\n", "\r\n")).encode(encoding)) == text


@pytest.mark.parametrize(
    "text",
    [
        WESTERN,
        "plain words " * 10_000 + "café",
        "„Größere Straßen“, sagte Müller.",
        "¿Qué pasó? La señora no habló.",
        "As eleições não são amanhã.",
        "« L’été à Noël », a-t-il déclaré.",
    ],
    ids=lambda text: text[:10],
)
def test_western_text_in_cp1252_needs_no_flag(text):
    assert decode_text(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (RUSSIAN, "cp1251"),
        ("Burmistrz ogłosił, że most będzie otwarty wiosną.", "cp1250"),
        ("Starosta řekl, že nový most otevřou ještě letos.", "cp1250"),
        ("Belediye başkanı köprünün açılacağını söyledi.", "cp1254"),
        ("市長は新しい橋が春に開通すると発表した。", "shift_jis"),
        (WESTERN, "mac_roman"),
    ],
)
def test_another_code_page_is_not_guessed_but_is_read_when_named(text, encoding):
    with pytest.raises(Refusal, match="--encoding"):
        decode_text(text.encode(encoding))
    assert decode_text(text.encode(encoding), encoding) == text


def test_a_stray_byte_in_utf8_is_reported_by_line():
    with pytest.raises(Refusal, match=r"Line 3 .*--encoding"):
        decode_text(WESTERN.encode() + b"\nna\xefve")


def test_a_few_nuls_do_not_make_text_utf16():
    assert decode_text(b"one\0 and two\0 and three") == "one\0 and two\0 and three"


@pytest.mark.parametrize("data", [b"%PDF-1.7\n", b"\x89PNG\r\n", bytes(range(256)), bytes(100)])
def test_binary_files_are_refused(data):
    with pytest.raises(Refusal, match="not text"):
        decode_text(data)


@pytest.mark.parametrize("name", ["klingon", "base64", "idna"])
def test_a_name_that_is_no_encoding_of_text_is_refused(name):
    with pytest.raises(Refusal, match=f'--encoding "{name}"'):
        decode_text(b"words", name)
