from tests.stories import RANT

WHY = """title text modelVersion topicConfidence tone { sentiment objectivity titleMismatch }
    explanation { modelVersion words { word weight spans { part start end } } style { name } }"""


def test_spans_point_at_the_telling_words_in_the_stored_text(site):
    article = site.article(site.submit(f"😱  😱\r\n{RANT}", title="SHOCKING video"), WHY)

    explanation = article["explanation"]
    assert explanation["modelVersion"] == article["modelVersion"]
    assert explanation["words"][0]["weight"] < 0
    for word in explanation["words"]:
        marked = {article[s["part"].lower()][s["start"] : s["end"]].lower() for s in word["spans"]}
        assert marked == {word["word"]}
    assert article["tone"]["sentiment"] < 0
    assert 0 < article["topicConfidence"] <= 1


def test_without_a_message_signal_there_is_nothing_to_explain(site):
    article = site.article(site.submit("😱"), WHY)

    assert (article["explanation"], article["tone"]) == (None, None)
