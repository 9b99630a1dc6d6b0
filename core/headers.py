"""The lines that chat and mail programs put around a message when it is copied or forwarded."""

import regex

_TIME = r"\d{1,2}[:.]\d\d(?:[:.]\d\d)?(?:\h?[ap]\.?\h?m\.?)?"
_DATE = r"\d{1,4}[/.-]\h?\d{1,2}(?:[/.-]\h?\d{2,4})?"
_WHEN = rf"(?:{_DATE},?\h{{1,2}}(?:at\h)?{_TIME}|{_TIME}(?:,?\h{_DATE})?)"
# A name is short, so that a header cannot carry a message of its own past the matching.
_NAME = r"(?:\+?\d[\d\h()‑-]{5,20}|~?\h?[^\s:<>/@]{1,24}(?:\h[^\s:<>/@]{1,24}){0,3})"
_MAILBOX = r"(?:[^\n<>@:/]{0,60}<[^\s<>]{3,80}>|[^\s@]{1,64}@\S{3,80})"
_LONG_DATE = r"(?=[^\n]{0,30}\d)(?:(?:\p{L}{2,9}\.?|[\d:/.+()-]{1,12}),?\h{0,2}){2,10}"
_MAIL_FIELDS = "from|to|cc|reply-to|de|para|à|von|an|dari|kepada"
_SUBJECT = r"(?:subject|asunto|assunto|objet|betreff|subjek|perihal)\h?:"
_FORWARDED = (
    r"(?:begin\h)?forwarded(?:\hmessage|\hmany\htimes)?|original\hmessage"
    r"|mensaje\hreenviado|pesan\hyang\hditeruskan"
    r"|mensagem\hencaminhada|message\htransféré|weitergeleitete\hnachricht"
)
_AT_THE_START = (
    rf"\[{_WHEN}\]\h{{0,3}}(?:{_NAME}:|<{_NAME}>)?",  # WhatsApp, Telegram, IRC
    rf"{_WHEN}\h[-–]\h{_NAME}:",  # WhatsApp on Android
    rf"{_DATE},?\h{_TIME},?\h{_NAME}:",  # Viber
    rf"{_TIME}\t{_NAME}\t",  # LINE
    rf"{_NAME},?\h{{1,2}}\[{_WHEN}\]:?",  # Telegram on a computer, Slack
    _SUBJECT,
)
_WHOLE_LINES = (
    rf"{_NAME}(?:\h[—–-]\h|,\h|\h\h)(?:(?:today|yesterday)\hat\h)?{_WHEN}",  # Discord, Slack
    rf"[-_=*\h]{{0,30}}\[?(?:{_FORWARDED})(?:\hfrom:?\h{_NAME})?\]?:?[-_=*\h]{{0,30}}",
    rf"(?:{_MAIL_FIELDS})\h?:\h{{0,9}}(?:(?:{_MAILBOX}[,;]?\h?){{1,9}}|{_NAME})",
    rf"(?:date|sent|fecha|enviado|data|envoyé|datum|gesendet|tanggal)\h?:\h{{0,9}}{_LONG_DATE}",
    rf"on\h{_LONG_DATE}(?:{_MAILBOX}|{_NAME})\swrote:",
    rf"(?:today\h|yesterday\h)?{_WHEN}[\h✓✔]{{0,4}}",
    r"sent\hfrom\h(?:my\h\w{2,12}(?:\h\w{2,12}){0,2}|(?:yahoo\h)?mail\hfor\h\w{2,12})",
)
_EDGE = r"[\h\u200e\u200f\u202a\u202c\ufeff>]{0,9}"
_HEADER = regex.compile(
    rf"^{_EDGE}(?:(?:{'|'.join(_WHOLE_LINES)}){_EDGE}\r?$|{'|'.join(_AT_THE_START)})",
    regex.IGNORECASE | regex.MULTILINE,
)
_SENDER = regex.compile(
    rf"^{_EDGE}(?:from|reply-to|de|von|dari)\h?:[^\n]{{0,160}}", regex.IGNORECASE | regex.MULTILINE
)
_DIRECTION_MARKS = regex.compile("[\u200e\u200f\u202a\u202c]")
_QUOTE_MARKS = regex.compile(r"^\h{0,3}>[>\h]{0,9}", regex.MULTILINE)
_UNQUOTED_LINE = regex.compile(r"^\h{0,3}[^>\s]", regex.MULTILINE)


def without_headers(text: str) -> str:
    """The text with spaces in place of its headers, so that every word keeps its place."""
    bare = _without_matches(_DIRECTION_MARKS.sub(" ", text))
    # A mail program marks every line of what it forwards. Marks on some lines are a quotation.
    return bare if ">" not in bare or _UNQUOTED_LINE.search(bare) else _QUOTE_MARKS.sub(blank, bare)


def _without_matches(text: str) -> str:
    """Trying only where a line starts is many times quicker than the pattern's own search."""
    pieces, done, start = [], 0, 0
    while True:
        if start >= done and (found := _HEADER.match(text, start)):
            pieces += [text[done:start], blank(found)]
            done = found.end()
        if not (start := text.find("\n", start) + 1):
            return "".join([*pieces, text[done:]])


def sender_lines(text: str) -> list[str]:
    """The lines of a mail's header that say where an answer would go."""
    return _SENDER.findall(text)


def blank(found: regex.Match[str]) -> str:
    return " " * len(found[0])
