"""Web pages as news sites serve them."""

from html import escape


def article_page(title, paragraphs, head="", extra=""):
    """`title` and `paragraphs` are plain text. `head` and `extra`, after the article, are HTML."""
    body = "\n".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs)
    return f"""<!doctype html>
<html><head><title>{escape(title)} | The Herald</title>{head}</head>
<body>
<header><nav><a href="/">The Herald</a> <a href="/world">World</a></nav></header>
<main><article><h1>{escape(title)}</h1>
{body}
</article></main>
{extra}
<footer><p>All rights reserved. <a href="/contact">Write to the editors</a></p></footer>
</body></html>"""
