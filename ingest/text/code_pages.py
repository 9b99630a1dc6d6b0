"""Decides whether text that is not Unicode is Windows-1252, which no file declares.

Detectors rank code pages but cannot say that one is right: given English with a few curly quotes,
they tie half a dozen. So Windows-1252 is taken when it gives what Western languages are written
with, and any other code page is only suggested.
"""

import re

from charset_normalizer import from_bytes

_TOLERATED_SHARE = 0.05
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
# What the letters of other code pages turn into when they are read as Windows-1252.
_NOT_WESTERN = re.compile(
    r"""
      [\ufffdðþýÿÐÞÝŸ¤¦¨¬¯¸ƒˆ˜‡]                    # undefined, or rare in Western text
    | [À-ÖØ-öø-ÿ]{4}                                # a word in another alphabet
    | [a-z][À-ÖØ-ÞŠŒŽ] | [ÒÔ][A-Z]?[a-z]             # a capital where none belongs
    | [a-zà-ÿ][¡-¬®-³µ¶¹º¼-¿×÷‚„†‰‹›][a-zà-ÿ]       # a sign inside a word
    | [ìù][a-z] | õ(?!e) | ã[^\Woesim]              # Czech, Hungarian and Romanian letters
    """,
    re.VERBOSE,
)


def reads_as_western(sample: bytes) -> bool:
    text = sample.decode("cp1252", "replace")
    return len(_NOT_WESTERN.findall(text)) <= _TOLERATED_SHARE * len(_NOT_ASCII.findall(text))


def likely_code_pages(sample: bytes) -> list[str]:
    return [match.encoding for match in from_bytes(sample)][:3]
