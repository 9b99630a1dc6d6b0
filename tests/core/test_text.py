import sys
import unicodedata

import regex

from core.text import accepted, visible

INVISIBLE = regex.compile(r"[[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cs}]--\s]", regex.V1)


def test_every_character_is_kept_joined_or_dropped_as_unicode_says():
    for code in [*range(0x3100), *range(0x3100, sys.maxunicode, 97)]:
        shown = INVISIBLE.sub("", chr(code))
        assert visible(f"e{chr(code)}") == unicodedata.normalize("NFC", f"e{shown}"), hex(code)
        assert (accepted(chr(code), "text", 10) is None) == (not shown.strip()), hex(code)
