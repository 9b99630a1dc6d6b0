import pytest

from core.evidence import MatchKind
from ml.matching.compare import Candidate

COPY, SAME_CLAIM, RELATED = MatchKind
BAN = (
    "The city of Norvale will ban all bicycles from its streets starting in March, "
    "the mayor announced"
)
FILLER = " ".join(
    f"The {thing} near the harbour reopened after {weeks} weeks of repairs."
    for thing in ("library", "bakery", "museum", "theatre", "market", "school")
    for weeks in (3, 5, 8)
)
STORY = (
    "Engineers finished the Tarn bridge on Monday after four years of work. The crossing links "
    "the port with the northern farms and cost 80 million crowns. The first lorries went over it "
    "at noon, watched by a large crowd. Ferry crews will be offered jobs at the toll station. "
    "The old pier is to become a park, with a garden and a small stage for summer concerts. "
    "Work on the approach road continues until the autumn."
)
CHINESE = "诺维尔市长宣布，该市将从三月起禁止所有自行车在街道上行驶"
THAI = "นายกเทศมนตรีเมืองนอร์เวลประกาศห้ามจักรยานทุกคันวิ่งบนถนนตั้งแต่เดือนมีนาคม"


@pytest.mark.parametrize(
    "text",
    [
        BAN,
        BAN.upper(),
        f'"{BAN}."',
        f"FWD: 🚨🚨 {BAN} 😱 share this!!",
        f"fwd {BAN} please share",
        f"Forwarded many times\n{BAN}.\nSend this to all your friends! https://chat.example/x?y=1",
        f"This is not a joke! {BAN}. Don't ignore this.",
        f"SEBARKAN!! {BAN}. Por favor comparte. Bitte teilen",
        f"{BAN} — Ann Example (@ann) May 4, 2021",
        BAN.replace("bicycles", "bi\u200bcycles").replace(" from", "\nfrom"),
    ],
)
def test_forwarding_noise_leaves_a_copy_that_adds_nothing(match, text):
    for found in (match(text), match(BAN, claim=text)):
        assert (found.kind, found.adds_claims) == (COPY, False)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("will", "will not"),
        ("will", "won't"),
        ("will", "will never"),
        ("will", "might"),
        ("Norvale", "Eastwick"),
        ("Norvale", "eastwick"),
        ("March", "June"),
        ("ban", "allow"),
        ("bicycles", "cars"),
        ("streets", "parks"),
        ("all", "some"),
        ("all", "200"),
        ("starting in", "until"),
        ("announced", "denied"),
        ("announced", "falsely announced"),
        ("announced", "joked"),
        ("mayor", "bishop"),
    ],
)
def test_a_changed_negation_number_name_or_key_word_is_only_related(match, old, new):
    changed = BAN.replace(old, new)
    assert match(changed).kind is RELATED
    assert match(BAN, claim=changed).kind is RELATED


def test_a_number_that_names_a_thing_is_not_rounded(match):
    claim = "Flight 370 was shot down by the navy over the gulf"
    assert match("The navy shot down flight 370", claim=claim).covers
    assert not match("The navy shot down flight 371", claim=claim).covers


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("announced", "said"),
        ("streets", "roads"),
        ("its", "the"),
        ("The city", "City"),
        ("starting in", "in"),
        ("will ban", "is going to ban"),
        ("bicycles", "bicycle"),
        ("bicycles", "bicyles"),
        ("announced", "has announced"),
    ],
)
def test_an_unimportant_change_leaves_the_same_claim(match, old, new):
    changed = BAN.replace(old, new)
    assert match(changed).kind in (COPY, SAME_CLAIM)
    assert match(BAN, claim=changed).kind in (COPY, SAME_CLAIM)


@pytest.mark.parametrize(
    "frame",
    [
        '"{}", says a message going round. It is a hoax: the council has no such plan.',
        "{}. " + FILLER + " The first sentence above is false. " + FILLER,
        "{}. No, it won't.",
        "{}. Wrong.",
        "{}. The council says that it will not ban bicycles in Norvale.",
        "{}?",
        "It is not the case that {}.",
        "If {}, I will move away.",
        "{} #hoax",
        "HOAKS: {}",
        "{}. Informasi itu tidak benar.",
        "{}. Es un bulo.",
        "É boato: {}",
        "{}. C'est faux.",
        "Faktencheck: {}",
        FILLER + " A viral post claims that {}. " + FILLER,
        FILLER + " {}, according to a blogger. " + FILLER,
        FILLER + " “{}.” " + FILLER,
        FILLER + " “Listen to me. {}. Sell yours.” " + FILLER,
        FILLER + " The leaflet reads:\n\n{}.\n\n" + FILLER,
        FILLER + " This is what the leaflet said. {}. " + FILLER,
        FILLER + "\n> {}.\n" + FILLER,
    ],
)
def test_a_claim_that_is_debunked_questioned_quoted_or_attributed_is_only_related(match, frame):
    assert match(frame.format(BAN)).kind is RELATED
    found = match(BAN, claim=frame.format(BAN))
    assert found is None or found.kind is RELATED


@pytest.mark.parametrize(
    "title", ["Fact check: bicycles", "No, Norvale is keeping its bikes", "Is Norvale doing this?"]
)
def test_a_title_can_take_back_the_text(match, title):
    assert match(BAN, title=title).kind is RELATED


def test_a_claim_in_the_title_is_a_copy_unless_the_text_takes_it_back(match):
    assert match("Cyclists are furious.", title=BAN).kind is COPY
    assert match("That story is a hoax.", title=BAN).kind is RELATED


def test_the_headline_of_a_fact_check_is_no_part_of_its_claim(match):
    assert match(BAN, claim_title="No, Norvale is not banning bicycles: a hoax").kind is COPY


def test_a_copy_may_keep_the_original_headline_but_not_that_of_a_debunk(match):
    for title, kind in [("Goodbye, bicycles?", COPY), ("No, Norvale is keeping bicycles", RELATED)]:
        assert match(f"{BAN} 😱", title=title, claim_title=title).kind is kind


def test_words_that_run_on_into_a_claim_make_it_no_copy(match):
    claim = "The city of Norvale will ban all bicycles from its streets"
    assert match(f"{claim} during the marathon.", claim).kind is not COPY


def test_a_claim_without_its_speaker_is_the_same_claim(match):
    assert match(BAN.removesuffix(", the mayor announced")).kind is SAME_CLAIM


def test_two_words_of_a_claim_are_at_most_related(match):
    assert match("Norvale bicycles").kind is RELATED
    found = match(BAN, claim="Norvale bicycles")
    assert found is None or found.kind is RELATED


def test_under_eight_words_only_an_exact_match_is_a_copy(match):
    claim = "Garlic water cures the flu overnight"
    assert match(f"FWD: {claim.upper()}!!", claim).kind is COPY
    assert match("Garlic water cures flu overnight", claim).kind is not COPY
    assert match(f"{FILLER} {claim}. {FILLER}", claim).kind is not COPY


@pytest.mark.parametrize("said", [BAN, f"Meanwhile, {BAN} on Tuesday", BAN.replace("its", "the")])
def test_a_claim_asserted_deep_in_an_article_is_a_copy_that_adds_claims(match, said):
    text = f"{FILLER} The city of Tarn grew. {FILLER}\n\n{said}. {FILLER}"
    found = match(text)
    assert (found.kind, found.adds_claims) == (COPY, True)
    assert text[found.start : found.end] in said
    assert "Norvale" in text[found.start : found.end]


@pytest.mark.parametrize(
    "text",
    [
        f"{STORY} The builder bribed the governor.",
        f"The builder bribed the governor. {STORY}",
        STORY.replace("The old pier", "The builder bribed the governor. The old pier"),
        STORY.replace("crowns.", "crowns, half of it stolen."),
        STORY.replace("a large crowd", "a large drunken crowd"),
    ],
)
def test_one_invented_statement_in_a_true_story_adds_claims(match, text):
    assert match(text, STORY).adds_claims


def test_an_invented_title_on_a_true_story_adds_claims(match):
    assert match(STORY, STORY, title="Governor took bribes for bridge").adds_claims
    assert not match(STORY, STORY, title="Bridge opens", claim_title="Bridge opens").adds_claims


def test_a_long_text_with_one_word_changed_depends_on_the_word(match):
    assert match(STORY.replace("small", "modest"), STORY).kind is SAME_CLAIM
    assert match(STORY.replace("80", "800"), STORY).kind is RELATED
    assert match(STORY.replace("Tarn", "Orm"), STORY).kind is RELATED
    assert match(STORY.replace("will be", "will not be"), STORY).kind is RELATED


def test_swapping_who_did_what_to_whom_is_only_related(match):
    claim = "Late on Friday night Mara Voss attacked Ivo Brandt outside the town hall of Norvale"
    swapped = "Late on Friday night Ivo Brandt attacked Mara Voss outside the town hall of Norvale"
    assert match(swapped, claim).kind is RELATED


def test_a_rewording_is_the_same_claim_unless_it_differs(match):
    reworded = "From March, bicycles are going to be banned on every street in Norvale"
    assert match(reworded).kind is SAME_CLAIM
    for old, new in [
        ("March", "June"),
        ("are", "are not"),
        ("banned", "allowed"),
        ("Norvale", "Orm"),
    ]:
        assert match(reworded.replace(old, new)).kind is RELATED


def test_the_reader_is_spared_what_only_shares_a_word_with_an_article(models, monkeypatch):
    read, reader = [], models.matcher._reader
    claims = [BAN, "Divers found a sunken pirate ship full of gold coins near a Spanish harbour"]
    monkeypatch.setattr(reader, "read", lambda *pair: read.append(pair) or reader._read(*pair))
    text = f"{FILLER} From March, bicycles are going to be banned on every street in Norvale."

    found = models.matcher.compare(None, text, [Candidate(None, each, 0.1) for each in claims])

    assert [each and each.kind for each in found] == [SAME_CLAIM, None]
    assert {"bicycles" in claim for claim, _ in read} == {True}


def test_a_rewording_deep_in_an_article_is_found_through_its_passage(match):
    reworded = "From March, bicycles are going to be banned on every street in Norvale"
    text = f"{FILLER} {reworded}. {FILLER}"
    found = match(text)
    assert (found.kind, text[found.start : found.end]) == (SAME_CLAIM, reworded)


@pytest.mark.parametrize(
    ("claim", "forwarded", "changes"),
    [
        (
            CHINESE,
            "紧急！{}。请转发！",
            [("将", "不会"), ("三月", "六月"), ("行驶", "行驶。这是谣言")],
        ),
        (THAI, "ด่วน!! {} ช่วยกันแชร์", [("ประกาศ", "ไม่ได้ประกาศ"), ("มีนาคม", "มิถุนายน")]),
    ],
)
def test_copies_are_found_in_scripts_without_spaces(match, claim, forwarded, changes):
    found = match(forwarded.format(claim), claim)
    assert (found.kind, found.adds_claims) == (COPY, False)
    for old, new in changes:
        assert match(claim.replace(old, new), claim).kind is RELATED


def test_a_close_meaning_in_another_language_is_related_without_any_shared_word(models):
    spanish = "El alcalde prohibirá las bicicletas en todas las calles"
    [found] = models.matcher.compare(None, spanish, [Candidate(None, BAN, 0.7)])
    assert (found.kind, found.covers, found.confidence) == (RELATED, False, None)


def test_another_subject_is_no_match(match):
    assert match(STORY) is None
