"""Screenshots of invented messages."""

import base64
import io
import textwrap
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont

FONT = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf")


def screenshot(text, dark=False):
    """A phone's screen with a status bar, and the text in a chat's bubble."""
    paper, bubble, ink = ("#0b141a", "#1f2c34", "#e9edef") if dark else ("#efeae2", "white", "#111")
    picture = Image.new("RGB", (720, 900), paper)
    draw, font, small = ImageDraw.Draw(picture), *(ImageFont.truetype(FONT, n) for n in (28, 20))
    draw.text((24, 14), "9:41", ink, small)
    draw.text((600, 14), "5G  87%", ink, small)
    lines = textwrap.wrap(text, 38, break_long_words=False, break_on_hyphens=False)
    bottom = 220 + 38 * len(lines)
    draw.rounded_rectangle((20, 180, 690, bottom + 40), 16, bubble)
    draw.multiline_text((40, 200), "\n".join(lines), ink, font, spacing=10)
    draw.text((610, bottom + 5), "09:14", "#8696a0", small)
    return picture


def saved(picture, kind="PNG", **options):
    picture.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def encoded(picture, kind="PNG", **options):
    return base64.b64encode(saved(picture, kind, **options)).decode()
