"""Stand-ins for pages of search results, with each engine's markup and redirect links."""

import json
from base64 import urlsafe_b64encode
from urllib.parse import quote

_STYLE = "body { font: 14px sans-serif; margin: 24px } h2, h3 { margin: 0; font-size: 18px }"


def _page(wrapper, row, urls):
    rows = "".join(row(url, f"The harbour bridge, story {n}") for n, url in enumerate(urls, 1))
    return f"<!doctype html><title>Search</title><style>{_STYLE}</style>{wrapper.format(rows)}"


_SNIPPET = "<p>Work on the bridge is to begin in April.</p>"


def google(urls):
    """It rewrites its address after loading."""

    def row(url, title):
        link = f'<a href="/url?q={quote(url, "")}&amp;sa=U"><h3>{title}</h3></a>'
        return f'<div class="g" data-hveid="CA">{link}{_SNIPPET}</div>'

    script = "onload = () => setTimeout(() => history.replaceState(null, '', '?tidied'))"
    return _page('<div id="rso">{}</div>', row, urls) + f"<script>{script}</script>"


def google_with_opaque_links(urls):
    def row(url, title):
        cite = f"<cite>{'/'.join(url.split('/')[:3])} › news</cite>"
        return f'<div data-hveid="CA"><a href="/goto?url=CAES"><h3>{title}</h3>{cite}</a></div>'

    return _page('<div id="rso">{}</div>', row, urls)


def bing(urls):
    def row(url, title):
        packed = urlsafe_b64encode(url.encode()).decode().rstrip("=")
        link = f'<a href="/ck/a?p=1&amp;u=a1{packed}&amp;ntb=1">{title}</a>'
        return f'<li class="b_algo"><h2>{link}</h2>{_SNIPPET}</li>'

    return _page('<ol id="b_results">{}</ol>', row, urls)


def duckduckgo(urls):
    """Its results are drawn by a script, after the page has loaded."""

    def row(url, title):
        link = f'<a data-testid="result-title-a" href="{url}">{title}</a>'
        return f'<li><article data-testid="result"><h2>{link}</h2>{_SNIPPET}</article></li>'

    drawn = json.dumps(_page("<ol>{}</ol>", row, urls))
    script = f"onload = () => setTimeout(() => document.body.innerHTML = {drawn}, 150)"
    return f"<body><script>{script}</script>"


def duckduckgo_without_scripts(urls):
    def row(url, title):
        link = f'<a class="result__a" href="/l/?uddg={quote(url, "")}&amp;rut=1">{title}</a>'
        return f'<div class="result"><div class="result__body"><h2>{link}</h2></div></div>'

    return _page('<div id="links">{}</div>', row, urls)


def searxng(urls):
    def row(url, title):
        return f'<article class="result"><h3><a href="{url}">{title}</a></h3>{_SNIPPET}</article>'

    return _page('<div id="urls">{}</div>', row, urls)


LAYOUTS = (google, google_with_opaque_links, bing, duckduckgo, duckduckgo_without_scripts, searxng)
