import base64

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import Refusal
from core.paging import Position, decode_cursor, encode_cursor


@given(st.integers(0, 2**55) | st.floats(0, 1e9), st.from_regex(r"[a-z_0-9]{0,50}", fullmatch=True))
def test_a_cursor_gives_back_its_position_for_its_own_list_only(value, id_):
    cursor = encode_cursor("one", Position(value, id_))

    assert decode_cursor("one", cursor) == Position(value, id_)
    with pytest.raises(Refusal, match="`after`"):
        decode_cursor("other", cursor)


@given(st.text() | st.binary().map(lambda data: base64.urlsafe_b64encode(data).decode()))
def test_garbage_is_refused(garbage):
    with pytest.raises(Refusal):
        decode_cursor("one", garbage)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 10**400, True])
def test_a_cursor_with_a_value_that_no_row_has_is_refused(value):
    with pytest.raises(Refusal):
        decode_cursor("one", encode_cursor("one", Position(value, "a")))
