"""Pictures of text go through a real OCR engine."""

import base64
import json

import pytest
from PIL import Image

from ml import screenshots
from tests.pictures import encoded, saved, screenshot
from tests.stories import HOAX

CHECK = """query($input: SubmitArticleInput!) { check(input: $input) {
    text verdict { label basis } checkedClaim { kind }
} }"""
NOTICE = "Harbour Bank has updated its terms. Read them at https://harbourbank.example/terms"
TRUE = "The swimming pool of Norvale reopens next week after repairs to its roof"


@pytest.fixture
def site(open_site):
    return open_site(images=True)


def check(site, image):
    return site.ask(CHECK, input={"image": image})["check"]


@pytest.mark.images
def test_a_screenshot_of_a_hoax_gets_its_fact_check_however_it_was_saved(site):
    site.add_fact_check(site.token("reviewer"), HOAX, "False")
    plain, turned = screenshot(HOAX), Image.Exif()
    turned[0x0112] = 6
    images = {
        "dark": f"data:image/webp;base64,{encoded(screenshot(HOAX, dark=True), 'WEBP')}",
        "noisy": encoded(plain.resize((480, 600)), "JPEG", quality=20),
        "askew": encoded(plain.rotate(7, Image.Resampling.BICUBIC, True, fillcolor="#efeae2")),
        "turned by its file": encoded(plain.rotate(90, expand=True), "JPEG", exif=turned),
    } | {angle: encoded(plain.rotate(angle, expand=True)) for angle in (90, 180, 270)}

    assert check(site, encoded(plain))["text"] == HOAX
    for name, image in images.items():
        found = check(site, image)
        assert found["verdict"] == {"label": "FAKE", "basis": "FACT_CHECK"}, (name, found)


@pytest.mark.images
def test_a_picture_is_not_real_where_one_misread_letter_could_hide_a_forgery(site):
    editor = site.token("reviewer")
    notice, _ = (site.review(editor, site.submit(text), "REAL") for text in (NOTICE, TRUE))
    forged = encoded(screenshot(NOTICE.replace("harbourbank", "harbourbаnk")))

    checked, submitted = check(site, forged), site.submit(image=forged)

    assert (checked["text"], checked["checkedClaim"]) == (NOTICE, None)
    assert checked["verdict"]["label"] == submitted["verdict"]["label"] == "UNCERTAIN"
    assert site.article(notice)["verdict"]["label"] == "REAL"
    assert check(site, encoded(screenshot(TRUE)))["verdict"]["label"] == "REAL"


@pytest.mark.images
def test_what_is_no_readable_picture_is_refused_with_the_cause(site):
    whole = saved(screenshot(HOAX))
    cases = {
        "No text was found": encoded(Image.effect_noise((300, 300), 40)),
        "damaged or cut short": base64.b64encode(whole[:3000]).decode(),
        "not a PNG, JPEG or WebP": encoded(screenshot(HOAX), "GIF"),
        "not base64": "a picture?",
        "25 million pixels": encoded(Image.new("1", (6000, 6000))),
        "limit of 8 MB": base64.b64encode(whole + bytes(8_000_000)).decode(),
    }

    for cause, image in cases.items():
        [error] = site.try_submit(image=image)["errors"]
        assert (cause in error["message"], error["field"]) == (True, "image"), error
    for size in ((1, 1), (2, 9000), (9000, 2)):
        assert (
            "No text"
            in site.error(CHECK, input={"image": encoded(Image.new("L", size))})["message"]
        )
    assert site.events() == []


@pytest.mark.images
def test_the_command_reads_a_picture_and_shows_what_it_read(site, tmp_path):
    (file := tmp_path / "shot.jpg").write_bytes(saved(screenshot(HOAX), "JPEG"))

    printed = json.loads(site.command("check", file, "--json", "--no-store").stdout)

    assert (printed["text"], printed["id"], site.events()) == (HOAX, None, [])


def test_a_server_without_the_extra_says_how_to_get_it(site, open_site, monkeypatch):
    monkeypatch.setattr(screenshots, "find_spec", lambda _: None)

    for server in (site, open_site()):
        [error] = server.try_submit(image=encoded(screenshot(HOAX)))["errors"]
        assert "scripts/start --images" in error["message"]
