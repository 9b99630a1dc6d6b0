"""Extracts the prose of a Markdown document, without its markup."""

import re
from collections.abc import Iterator
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from core.text import MAX_TITLE

_FRONT_MATTER = re.compile(r"---\n\w+:.*?\n---\n", re.DOTALL)


def paragraphs(document: str) -> Iterator[tuple[str | None, str]]:
    """Each paragraph after the headings that it stands under. Code and tables are left out."""
    front = _FRONT_MATTER.match(document)
    tokens = MarkdownIt().enable("table").parse(document[front.end() if front else 0 :])
    headings: dict[str, str] = {}
    for opener, content in pairwise(tokens):
        if opener.type == "heading_open":
            headings = {tag: text for tag, text in headings.items() if tag < opener.tag}
            headings[opener.tag] = _plain(content)[:MAX_TITLE]
        elif opener.type == "paragraph_open":
            yield ": ".join(headings.values()) or None, _plain(content)


def _plain(inline: Token) -> str:
    return "".join(
        " " if token.type.endswith("break") else token.content
        for token in inline.children or ()
        if token.type not in ("image", "html_inline")
    )
