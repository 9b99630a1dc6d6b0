"""Reading the text in a picture."""

from core.errors import invalid
from ingest.destinations import destinations
from ingest.pictures import opened, picture_bytes
from ml.screenshots import require_extra
from workflows.runtime.services import Services


async def read_picture(services: Services, image: str | bytes) -> tuple[str, bool]:
    """The text, and whether a slip in reading it is out of the question.

    One wrong letter of a link, or one wrong digit, can turn a scam into the genuine message.
    """
    if not services.settings.images:
        raise invalid(
            "This server does not read pictures. Send the text instead, or ask its operator to "
            "start it with `scripts/start --images`.",
            "image",
        )
    require_extra()
    data = picture_bytes(image)
    read = await services.pictures.run(lambda: services.models.screenshots().read(opened(data)))
    if read is None:
        raise invalid(
            "No text was found in the picture. Send a sharper one, or type the text.", "image"
        )
    is_plain = not (destinations(read.text) or any(map(str.isdigit, read.text)))
    return read.text, read.is_clear and is_plain
