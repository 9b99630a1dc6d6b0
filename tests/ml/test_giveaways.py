import pytest

from ml.giveaways import without_giveaways
from ml.text import tokens


@pytest.mark.parametrize(
    "text",
    [
        "NORVALE/EASTWICK (Reuters) - Rain fell.",
        "NORVALE, Ohio — Rain fell.",
        "Norvale (AP) — Rain fell.",
        "Rain fell. - The New York Times",
        "Rain fell. Photo by Jo Bloggs/Flickr",
        "Rain fell. [VIDEO]",
        "Rain www.herald.example/rain fell. jo@herald.example",
        "Rain Story Continued Below fell. Follow Jo Bloggs on Twitter",
    ],
)
def test_marks_of_the_publisher_are_removed(text):
    assert without_giveaways(text) == "Rain fell."


def test_ordinary_words_are_kept():
    text = "The source of the photo (a map) was not known - a happy accident, said Abcott."
    assert without_giveaways(text) == text


def test_house_styles_of_initials_apostrophes_and_numbers_read_alike():
    styles = ["The U.S. doesn’t owe 12", "The US doesn t owe 2016", "The U. S. doesn't owe 7"]
    assert {" ".join(tokens(without_giveaways(text))) for text in styles} == {"the us doesn owe 0"}
