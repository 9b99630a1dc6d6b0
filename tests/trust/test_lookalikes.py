import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.ratings import Imitation, Resemblance
from trust.lookalikes import Lookalikes

HERALD = "norvaleherald.example"
KNOWN = Lookalikes(
    [HERALD, "tavik.example", "kqzvnews.example", "norvale7.example", "news-herald.example"]
)


def punycode(name):
    return f"xn--{name.encode('punycode').decode()}.example"


@pytest.mark.parametrize(
    ("domain", "how"),
    [
        (punycode("nоrvаlеhеrаld"), Resemblance.CONFUSABLE),
        (punycode("ṇorvaléherałd"), Resemblance.CONFUSABLE),
        ("norvaleheraid.example", Resemblance.CONFUSABLE),
        ("n0rva1eherald.example", Resemblance.CONFUSABLE),
        ("norvalherald.example", Resemblance.TYPO),
        ("norvaleherlad.example", Resemblance.TYPO),
        ("norlaveherald.example", Resemblance.TYPO),
        ("norrvaleheralld.test", Resemblance.TYPO),
        ("norvale-herald.example", Resemblance.TYPO),
        ("norvaleherald.test", Resemblance.OTHER_ENDING),
        ("norvaleherald.com.co", Resemblance.OTHER_ENDING),
        ("norvale-herald-news.example", Resemblance.ADDED_WORD),
        ("thenorvaleherald24.example", Resemblance.ADDED_WORD),
        ("norvaleherald-leaks.example", Resemblance.ADDED_WORD),
    ],
)
def test_an_imitation_names_its_target_and_its_trick(domain, how):
    assert KNOWN.imitated(domain) == Imitation(HERALD, how)


@pytest.mark.parametrize(
    ("host", "target"),
    [
        (f"{HERALD}.evil.example", HERALD),
        ("www.norvaleherald.evil.example", HERALD),
        ("tavik.example.evil.example", "tavik.example"),
    ],
)
def test_a_trusted_name_in_front_of_another_domain_imitates_it(host, target):
    assert KNOWN.imitated("evil.example", host) == Imitation(target, Resemblance.SUBDOMAIN)


def test_a_short_name_alone_may_be_a_section_of_another_site():
    assert KNOWN.imitated("paper.example", "tavik.paper.example") is None


def test_a_short_name_is_mistyped_only_by_swapping_or_doubling_letters():
    assert KNOWN.imitated("tavvik.example") == Imitation("tavik.example", Resemblance.TYPO)
    assert KNOWN.imitated("tavok.example") is None


@pytest.mark.parametrize(
    "domain",
    [
        pytest.param("norvaleherald.co.nz", id="a national edition"),
        pytest.param("norvaleherald.gov", id="an ending that cannot be bought"),
        pytest.param("corvaneherald.example", id="another town"),
        pytest.param("norvaletribune.example", id="the town's other paper"),
        pytest.param("kqzbnews.example", id="another call sign"),
        pytest.param("norvale9.example", id="another channel"),
        pytest.param("qytimes.example", id="other initials before a common word"),
        pytest.param("abc83.example", id="a network's local station"),
        pytest.param("news-herald.test", id="a name of common words"),
        pytest.param("abc-plumbing.example", id="shared initials"),
        pytest.param(punycode("新闻"), id="another script"),
    ],
)
def test_an_honest_neighbour_is_not_accused(domain):
    assert KNOWN.imitated(domain) is None


def test_major_outlets_are_protected_without_any_rating():
    found = Lookalikes([]).imitated("reuters.example")

    assert found == Imitation("reuters.com", Resemblance.OTHER_ENDING)


def test_a_trusted_domain_imitates_nothing():
    twins = [HERALD, "norvaleherald.test", "reuters.example"]

    assert [Lookalikes(twins).imitated(domain) for domain in twins] == [None] * 3


def test_addresses_do_not_imitate_each_other():
    assert Lookalikes(["192.0.2.1", "[2001:db8::1]"]).imitated("192.0.2.11") is None


@given(st.from_regex(r"(xn--)?[a-z0-9_-]{1,59}", fullmatch=True))
def test_any_label_is_answered_and_never_imitates_itself(label):
    found = KNOWN.imitated(f"{label}.example", f"{label}.{label}.example")

    assert found is None or found.domain != f"{label}.example"
