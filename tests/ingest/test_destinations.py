import pytest

from ingest.destinations import destinations, links_in


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "See (https://herald.example/a_(b)), or *www.echo.example*.",
            ["herald.example/a_(b)", "echo.example"],
        ),
        ("请看herald.example/a，谢谢", ["herald.example/a"]),
        ("Open hxxp://bad[.]example/x or BAD.EXAMPLE!", ["bad.example/x", "bad.example"]),
        ("Go to http://2130706433/pay", ["http://2130706433/pay"]),
        ("Write to Help@Bank.example or pay may@okbank", ["help@bank.example", "may@okbank"]),
        ("Call +44 (20) 7946-0018, or text STOP to 60123.", ["+442079460018", "60123"]),
        (
            "Pay GB33 BUKB 2020 1555 5555 55 or 12-34-56 12345678",
            ["GB33BUKB20201555555555", "12345612345678"],
        ),
        (
            f"Send it to 0x{'a1' * 20} and message us on Telegram @rich_quick",
            [f"0x{'a1' * 20}", "@rich_quick"],
        ),
        (
            "It ended.In 2019-2020, on 2026-03-12, 1 500 000 or 3,250,100 "
            "paid $1234567 e.g. and/or 3.14159265",
            [],
        ),
        ("12/03/26, 9:14 am - +44 7700 900123: hello", []),
    ],
)
def test_the_places_that_a_text_sends_its_reader_to(text, names):
    assert [each.name for each in destinations(text)] == names


def test_a_text_has_a_limited_number_of_links_and_each_page_once():
    text = "youtu.be/a youtube.com/watch?v=a " + " ".join(f"a.example/{n}" for n in range(50))

    found = links_in(text)

    assert (len(found), found[1].address) == (20, "a.example/0")
