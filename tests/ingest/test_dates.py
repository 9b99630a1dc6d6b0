from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from ingest.text.dates import parse_date


@pytest.mark.parametrize(
    "text",
    [
        *("2024-03-25", "2024/3/25", "2024.03.25", "20240325", "25/03/2024", "3/25/24"),
        *("25.03.2024", "25. 3. 2024", "March 25, 2024 ", "25-Mar-24", "Monday 25th March 2024"),
        *("Senin, 25 Maret 2024", "2024年3月25日", "45376", "1711324800", "1711324800000"),
        *("2024-03-25T01:00+01:00", "Sun, 24 Mar 2024 20:00:00 EDT", "25/03/2024 07:00 WIB"),
        *("25 March 2024 07:00 GMT+7", "3/25/2024 12:00 AM", "2024-03-25 00:00:00 UTC"),
    ],
)
def test_spellings_of_one_moment_give_it_in_utc(text):
    assert parse_date(text).isoformat() == "2024-03-25T00:00:00+00:00"


@pytest.mark.parametrize(
    "text",
    [
        *("yesterday", "2024", "March 2024", "25 March", "10:30", "2024-02-30", "0001-01-01"),
        *("01/02/2024", "25 March 2024 10:00 IST", "https://herald.example/2024/03/25", "9" * 50),
        "2024/25/03",
    ],
)
def test_nothing_is_made_up_for_a_date_that_is_not_whole(text):
    with pytest.raises(Refusal, match="not a whole date"):
        parse_date(text)


def test_one_row_settles_day_or_month_first_for_all(read):
    day_first = read("text,date\nOne,01/02/2024\nTwo,25/02/2024\n")
    month_first = read("text,date\nOne,01/02/2024\nTwo,02/25/2024\n")
    assert day_first[0].submission.published_at == datetime(2024, 2, 1, tzinfo=UTC)
    assert month_first[0].submission.published_at == datetime(2024, 1, 2, tzinfo=UTC)


@pytest.mark.parametrize("others", ["", "Three,25/02/2024\nFour,02/25/2024\n"])
def test_dates_that_no_row_settles_need_the_flag(read, refused, others):
    content = f"text,date\nOne,2024-01-01\nTwo,01/02/2024\n{others}"
    message = refused(content)
    assert "--date-order" in message and "line 3" in message
    assert read(content, date_order="dmy")[1].submission.published_at.month == 2


def test_a_date_against_the_given_order_is_a_bad_row(read):
    assert "order mdy" in read("text,date\nOne,25/02/2024\n", date_order="mdy")[0].problem


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from([*"0139/-.:+TZ ²", "2024", "May ", "12", "UTC"])).map("".join))
def test_any_text_is_refused_or_gives_a_time_in_utc(text):
    try:
        assert parse_date(text, "dmy").tzinfo is UTC
    except Refusal as refusal:
        assert refusal.field == "published"
