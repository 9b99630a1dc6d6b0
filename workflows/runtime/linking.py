"""Reading a text's links, and the words around them."""

from core.links import BRIEF_WORDS, MESSAGE_WORDS
from core.submissions import Linking
from core.text import visible
from ingest.destinations import destinations, links_in
from ml.matching.around_links import is_understood, words_around

_LONGEST_MESSAGE = 3_000


def linking_of(title: str | None, text: str) -> Linking:
    whole = visible(f"{title}\n{text}" if title and title != text else text)
    if not (links := links_in(whole)):
        return Linking()
    if len(whole) > _LONGEST_MESSAGE:
        return Linking(links, MESSAGE_WORDS + 1)
    for each in reversed(destinations(whole)):
        whole = f"{whole[: each.start]} {whole[each.end :]}" if each.link else whole
    words, warns = words_around(whole)
    # In another language a few words might be a warning, so they are never just a few.
    count = len(words) if is_understood(words) else max(len(words), BRIEF_WORDS + 1)
    return Linking(links, count, warns)
