"""What the words around a link say: nothing much, something of their own, or "keep away"."""

from ml.lexicons import common_words
from ml.matching.cues import ASKING, DEBUNKING, DOUBT, NEGATION, POINTING, WARNING, Cues
from ml.matching.document import Document, substance, unforwarded

_ENTICING = Cues("will-not-believe will-never-believe can-not-believe do-not-miss")


def words_around(text: str) -> tuple[list[str], bool]:
    """The telling words of a text without its links, and whether they warn against them."""
    document = Document.of(None, text)
    words: list[str] = []
    for sentence in document.sentences:
        own = document.at(sentence)
        if not (document.asks(sentence) and set(substance(own)) <= ASKING | POINTING):
            words += own
    for span in reversed(list(_ENTICING.spans(words))):
        del words[span.start : span.stop]
    said = unforwarded(words)
    warns = WARNING.occur(words) or any(c.occur(said) for c in (NEGATION, DEBUNKING, DOUBT))
    return [word for word in substance(words) if word not in POINTING], warns


def is_understood(words: list[str]) -> bool:
    """Whether a warning among these words would have been noticed."""
    return 2 * sum(word in common_words() or word.isdigit() for word in words) >= len(words)
