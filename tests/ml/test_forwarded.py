"""A claim is recognised as a copy however it was passed on."""

import pytest

from core.evidence import MatchKind
from ml.matching.copies import near_copy
from ml.matching.document import Document
from tests.stories import HOAX

GIFT = "The government will pay every citizen 5,000 dollars if they register before Friday"
CHINESE = "诺瓦尔市将从三月开始禁止所有自行车在街道上行驶，市长已经宣布这个决定"
ARABIC = "أعلن رئيس البلدية أن مدينة نورفال ستمنع كل الدراجات في شوارعها ابتداء من مارس"
RUSSIAN = "Город Норвейл с марта запретит все велосипеды на своих улицах, объявил мэр города"
MAIL = """---------- Forwarded message ---------
From: May Example <may@mail.example>
Date: Thu, 12 Mar 2026 at 09:14
Subject: Fwd: must read
To: <family@mail.example>

"""


def match(text, claim):
    return near_copy(Document.of(None, text), Document.of(None, claim), 0.9, lambda: 0.9)


@pytest.mark.parametrize(
    "form",
    [
        "[12/03/2026, 09:14:07] Aunt May: {}",
        "\u200e[3/12/26, 9:14:07\u202fAM] ~ May: \u200eForwarded\n{}",
        "12/03/26, 9:14 am - +44 7700 900123: {}",
        "[09:14, 12/03/2026] \u202a+44 7700 900123\u202c: {}",
        "Aunt May, [12.03.2026 09:14]\n[Forwarded from Town Talk]\n{}",
        "May Example — Today at 9:14 AM\n{}",
        "May Example  [9:14 AM]\r\n{}",
        "[09:14] <may> {}",
        "09:14\tMay\t{}",
        "{}\n09:14 ✓✓",
        MAIL + "{}\n\nSent from my iPhone",
        "-----Original Message-----\nFrom: May\nSent: Thursday, March 12, 2026 9:14 AM\n\n{}",
        "On Thu, 12 Mar 2026 at 09:14, May <may@mail.example> wrote:\n> {}",
        "Is this true? {}",
        "is this true: {}",
        "Hi mum, can you check this for me?\n\n{}",
        "{}. Is this real??",
        "{}\nTrue or fake? Does anyone know?",
        "¿Es verdad esto? {}",
        "{}. The fake news media won't tell you this!",
        "You won't see this on TV! {}",
        "{}. The mainstream media is hiding this from us",
        "{}, doctors say",
    ],
)
def test_what_surrounds_a_forwarded_claim_does_not_hide_it(form):
    assert match(form.format(HOAX), HOAX).kind is MatchKind.COPY


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (HOAX.replace("a", "а").replace("o", "о"), HOAX),
        (HOAX.upper().translate(str.maketrans("AOEIT", "ΑΟΕΙΤ")), HOAX),
        (RUSSIAN.translate(str.maketrans("аоес", "aoec")), RUSSIAN),
        (HOAX.replace("bicycles", "b1cycl3s"), HOAX),
        (HOAX.replace("will ban all", "w1ll b4n 4ll").replace("Norvale", "N0rvale"), HOAX),
        (HOAX.replace("bicycles", "bicylces"), HOAX),
        (HOAX.replace("city", "citty"), HOAX),
        (HOAX.replace("Norvale", "Norvalle"), HOAX),
        (GIFT.replace("5,000 dollars", "$5000"), GIFT),
        (GIFT.replace("5,000 dollars", "$5k"), GIFT),
        (GIFT.replace("5,000 dollars", "5.000 USD"), GIFT),
        (GIFT.replace("5,000", "five thousand"), GIFT),
        (GIFT.replace("5,000 dollars", "$2.5m"), GIFT.replace("5,000", "2,500,000")),
        (GIFT.replace("5,000", "a hundred and twenty-five"), GIFT.replace("5,000", "125")),
        ("諾瓦爾市將從三月開始禁止所有自行車在街道上行駛，市長已經宣佈這個決定", CHINESE),
        (ARABIC.replace("مدينة", "مَديـــنَة").replace("أ", "ا"), ARABIC),
        (ARABIC.replace("ي", "ی").replace("ك", "ک"), ARABIC),
    ],
)
def test_another_way_to_write_the_same_words_is_a_copy(text, claim):
    found = match(text, claim)

    assert (found.kind, found.adds_claims) == (MatchKind.COPY, False)


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (f"{HOAX}. This is fake news.", HOAX),
        (f"{HOAX}. Is this true? No.", HOAX),
        (f"Is it true that {HOAX}?", HOAX),
        (f"{HOAX}. They are not telling you the truth", HOAX),
        (HOAX.replace("Norvale", "Norvile"), HOAX),
        (HOAX.replace("streets", "streams"), HOAX),
        (GIFT.replace("5,000 dollars", "$500"), GIFT),
        (GIFT.replace("5,000 dollars", "€5000"), GIFT),
        (GIFT.replace("5,000", "five hundred thousand"), GIFT),
        (f"The H5N1 virus: {HOAX}".replace("bicycles", "H5N1"), HOAX.replace("bicycles", "H1N1")),
    ],
)
def test_a_real_difference_is_not_folded_away(text, claim):
    assert match(text, claim).kind is not MatchKind.COPY


@pytest.mark.parametrize(
    "header",
    ["[12/03/2026, 09:14] Drink bleach to cure any flu today: ", "Subject: drink bleach now\n"],
)
def test_a_header_cannot_carry_a_claim_of_its_own(header):
    assert match(header + HOAX, HOAX).adds_claims


def test_a_match_keeps_its_place_in_the_text_as_it_was_sent():
    text = f"[12/03/2026, 09:14:07] Aunt May: Is this true? {GIFT.replace('5,000 dollars', '$5k')}"

    found = match(text, GIFT)

    assert text[found.start : found.end] == text[text.index("The government") :]
