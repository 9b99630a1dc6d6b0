import pytest

from core.votes import Choice

FAKE, REAL = Choice.FAKE, Choice.REAL


def table(header, *labels):
    return f"text,{header}\n" + "".join(f"Story {n},{label}\n" for n, label in enumerate(labels))


def labels(rows):
    return [getattr(row, "label", "bad") for row in rows]


@pytest.mark.parametrize(
    "column",
    [
        ("label", " FAKE ", "Real."),
        ("tagging", "Hoax", "Valid"),
        ("label", "Fake", "True"),
        ("verdict", "False", "True"),
        ("is_fake", "1", "0"),
        ("Fake?", "yes", "no"),
        ("isReal", "FALSE", "TRUE"),
    ],
)
def test_labels_that_say_what_they_mean_need_no_flag(read, column):
    assert labels(read(table(*column))) == [FAKE, REAL]


@pytest.mark.parametrize(
    "pair", [("1", "0"), ("1.0", "0.0"), ("-1", "1"), ("true", "false"), ("faux", "vrai")]
)
def test_other_labels_need_the_flag_and_follow_it(read, refused, pair):
    content = table("label", *pair)
    assert "--fake-value" in refused(content)
    assert labels(read(content, fake_value=pair[0])) == [FAKE, REAL]
    assert labels(read(content, fake_value=pair[1])) == [REAL, FAKE]


def test_json_booleans_are_read_only_where_the_key_says_what_they_mean(read, refused):
    content = '[{"text": "One", "KEY": true}, {"text": "Two", "KEY": false}]'
    assert "--fake-value" in refused(content.replace("KEY", "label"))
    assert labels(read(content.replace("KEY", "is_fake"))) == [FAKE, REAL]


def test_a_file_of_one_class_follows_the_flag(read):
    assert labels(read(table("label", 0, 0), fake_value="1")) == [REAL, REAL]


def test_an_unknown_label_is_a_bad_row_and_an_empty_one_is_no_label(read):
    assert labels(read(table("label", "fake", "satire", "", "NaN"))) == [FAKE, "bad", None, None]
    assert labels(read(table("label", 1, 0, 2), fake_value="1")) == [FAKE, REAL, "bad"]


def test_a_third_class_is_not_taken_for_real(refused):
    assert "more than one" in refused(table("label", "red", "green", "blue"), fake_value="red")


def test_a_fake_value_that_fits_nothing_is_refused(refused):
    assert 'none is "2"' in refused(table("label", 0, 1), fake_value="2")
    assert "--column label=" in refused(table("kind", 0, 1), fake_value="1")


def test_labels_can_be_ignored_or_given_for_the_whole_file(read, refused):
    content = table("label", 0, 1)
    assert labels(read(content, ignore_labels=True)) == [None, None]
    assert labels(read(content, label=FAKE)) == [FAKE, FAKE]
    assert "only one" in refused(content, label=FAKE, ignore_labels=True)
