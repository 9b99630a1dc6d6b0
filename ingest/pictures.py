"""Opening a picture that a user sent."""

import base64
import binascii
import io
import re
import warnings

from PIL import Image, ImageOps

from core.errors import ErrorCode, Refusal, invalid
from core.text import MAX_PICTURE

MAX_PIXELS = 25_000_000

_SIGNATURE = re.compile(rb"\x89PNG\r\n|\xff\xd8\xff|RIFF....WEBP", re.DOTALL)
_DATA_URL = re.compile(r"\s*data:[^,]{0,100},")
_URL_SAFE = str.maketrans("-_", "+/", " \t\r\n=")


def is_picture(data: bytes) -> bool:
    return bool(_SIGNATURE.match(data))


def picture_bytes(image: str | bytes) -> bytes:
    """The bytes of a PNG, JPEG or WebP, from base64 with or without a `data:` prefix."""
    if len(image) > 2 * MAX_PICTURE or len(data := _decoded(image)) > MAX_PICTURE:
        message = f"The picture is over the limit of {MAX_PICTURE // 10**6} MB. Crop or shrink it."
        raise Refusal(ErrorCode.TOO_LARGE, message, "image")
    if not is_picture(data):
        raise invalid("The picture is not a PNG, JPEG or WebP. Save it as one of those.", "image")
    return data


def opened(data: bytes) -> Image.Image:
    """The picture in shades of grey, the right way up as far as its file says."""
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "WEBP"))
            if picture.width * picture.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            return _flattened(ImageOps.exif_transpose(picture))
    except Image.DecompressionBombError:
        message = f"The picture has more than {MAX_PIXELS // 10**6} million pixels. Shrink it."
        raise Refusal(ErrorCode.TOO_LARGE, message, "image") from None
    except (OSError, SyntaxError, ValueError, EOFError):
        raise invalid("The picture is damaged or cut short. Send it again.", "image") from None


def _decoded(image: str | bytes) -> bytes:
    if isinstance(image, bytes):
        return image
    prefix = _DATA_URL.match(image)
    bare = image[prefix.end() if prefix else 0 :].translate(_URL_SAFE)
    try:
        return base64.b64decode(bare + "=" * (-len(bare) % 4), validate=True)
    except (binascii.Error, ValueError):
        raise invalid(
            "`image` is not base64. Encode the picture's file as that.", "image"
        ) from None


def _flattened(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I"):
        return picture.convert("I").point(lambda value: value / 256).convert("L")
    if not picture.has_transparency_data:
        return picture.convert("L")
    grey, opacity = picture.convert("RGBA").convert("LA").split()
    # Light letters on nothing would vanish on white.
    shades = grey.histogram(opacity)
    is_light = sum(shades[128:]) > sum(shades[:128])
    return Image.composite(grey, Image.new("L", grey.size, 0 if is_light else 255), opacity)
