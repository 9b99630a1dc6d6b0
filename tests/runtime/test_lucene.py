from hypothesis import given
from hypothesis import strategies as st

from graph.runtime.lucene import in_statements


@given(st.lists(st.integers(0, 6_000).map(range)))
def test_searches_keep_their_order_and_only_a_single_one_makes_a_statement_large(searches):
    parts = list(in_statements(searches, lambda terms: terms))

    assert [each for part in parts for each in part] == searches
    assert all(len(part) == 1 or sum(map(len, part)) <= 4_000 for part in parts)
    assert all(parts)


def test_short_searches_share_a_statement():
    assert len(list(in_statements([range(100)] * 32, lambda terms: terms))) == 1
