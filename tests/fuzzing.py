"""Valid files, ways to damage them, and what must hold of whatever a parser makes of them."""

import gzip
import io
import json
import math
import re
import zipfile
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import UTC, datetime

import openpyxl

from core.errors import Refusal
from core.submissions import BadRow

_AWKWARD = [
    *"\"',;|\t\r\n\\{}[]:<>&%#?/@. -\0\x1a\x0b\x85\xa0\ufeff\ufdd0\ufdd1\uffff\u2028\u0301²٣ﷺ℀ßİ😀",
    *("\\u0000", "\\ud800", "&#0;", "&#xD800;", "&#99999999999;", "&#xFFFF;", "&#1;", "%00", "%ff"),
    *("NaN", "-Infinity", "1e999", "null", "true", "[]", "{}", '""', "-1", "9" * 25, "9" * 5000),
    *("0000-00-00", "9999-12-31T23:59-23:59", "+99:99", "[" * 1200, "<![CDATA[", "<!--", "xn--"),
]
AWKWARD_BYTES = [*(each.encode() for each in _AWKWARD), b"\xff", b"\xed\xa0\x80", b"\xc3"]
_TOKEN = re.compile(rb"\w+|\"[^\"]*\"")

STORY = (
    "The Norvale council voted on Monday to mend the old bridge over the river, which has been "
    "shut since the flood. Work is to begin in May and to last until the autumn."
)
ROWS = [
    {"text": STORY, "title": "Café, shut", "date": "31/03/2024 09:30 CET", "label": "fake"},
    {"text": 'Two\nlines, "quoted".', "url": "https://herald.example/a?b=1", "rating": "True"},
]
REVIEW = {
    "@type": "ClaimReview",
    "url": "https://checks.example/bridge",
    "claimReviewed": "The bridge is to be pulled down &amp; sold",
    "datePublished": "2024-03-31T09:30:00+01:00",
    "author": {"@id": "#us"},
    "reviewRating": {"ratingValue": 1, "bestRating": 5, "alternateName": "False"},
}
GRAPH = json.dumps({"@graph": [REVIEW, {"@id": "#us", "name": "Checks"}]})
CLAIMS = {"claims": [{"text": "A claim", "claimReview": [{"textualRating": "Mostly true"}]}]}
CSV = (
    "text,title,date,url,source,label,rating\r\n"
    f'"{STORY}",Café,31/03/2024 09:30 CET,https://herald.example/a,herald.example,fake,False\r\n'
    '"Two\nlines, ""quoted"".",,45000.5,bücher.example/ä,,real,Half true\r\n'
)
PAGE = f"""<!doctype html><html><head><meta charset="utf-8"><title>Bridge | Herald</title>
<meta property="og:type" content="article"><meta name="author" content="By Ann Oak">
<link rel="canonical" href="/news/bridge"><script type="application/ld+json">{GRAPH}</script>
<script type="application/ld+json">{{"@type": "NewsArticle", "headline": "Bridge",
"author": [{{"name": "Ann"}}], "datePublished": "2024-03-31"}}</script></head><body>
<nav><h2><a href="/other">Other</a></h2></nav><article><h1>Bridge</h1><time>3 May 2024</time>
<p>{STORY}</p><div class="ad-slot"></div><table><tr><td colspan="2">A cell</td></tr></table>
<ul><li>See <a href="https://post.example/x">the plan</a>.</li></ul></article></body></html>"""
FEEDS = [
    b"""<?xml version="1.0" encoding="utf-8"?><rss version="2.0"><channel><title>Herald</title>
    <item><title>Bridge</title><link>/news/bridge</link><author>a@herald.example (Ann)</author>
    <pubDate>Sun, 31 Mar 2024 09:30:00 +0100</pubDate>
    <description>&lt;p&gt;It is shut.&lt;/p&gt;</description></item></channel></rss>""",
    b"""<feed xmlns="http://www.w3.org/2005/Atom"><title type="html">Herald</title><entry>
    <id>17</id><link href="https://herald.example/a"/><updated>2024-03-31T09:30:00Z</updated>
    <author><name>Ann</name><email>a@herald.example</email></author>
    <content type="xhtml"><div><p>It is shut.</p></div></content></entry></feed>""",
]
TABLES = [
    CSV.encode(),
    CSV.replace(",", "\t").encode("utf-16"),
    CSV.encode("cp1252"),
    gzip.compress(CSV.encode(), mtime=0),
    json.dumps(ROWS, indent=1).encode(),
    json.dumps({"data": {"rows": ROWS}}).encode(),
    "\n".join(map(json.dumps, ROWS)).encode(),
]
REVIEWS = [GRAPH.encode(), json.dumps(CLAIMS).encode(), PAGE.encode(), CSV.encode()]
SOURCE_LISTS = [
    b"domain,pc1\nherald.example,0.8\n*.post.example/blog,35%\njest.example,satire\n",
    b",type,2nd type,3rd type\nherald.example,fake,bias,\n",
    b'[{"site": "herald.example", "reliability_label": -1}]',
]
MARKDOWN = f"---\ntitle: A\n---\n# Town &amp; river\n\n{STORY}\n\n- A [link](x) *here*.\n".encode()


def workbook(rows, **far_cells):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for place, value in far_cells.items():
        book.active[place] = value
    book.save(saved)
    return saved.getvalue()


def repacked(archive, name, change):
    """A zip archive with one member changed, and its checksum right."""
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(archive)) as old,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for each in old.namelist():
            new.writestr(each, change(old.read(each)) if each == name else old.read(each))
    return saved.getvalue()


def mutated(data, random):
    for _ in range(random.choice((1, 1, 2, 3, 6))):
        start = random.randint(0, len(data))
        end = start + random.choice((0, 0, 1, 4, 30))
        if random.random() < 0.4 and (tokens := list(_TOKEN.finditer(data))):
            start, end = random.choice(tokens).span()
        awkward = random.choice(AWKWARD_BYTES)
        put = (awkward, awkward, b'"%s"' % awkward, random.randbytes(1), data[start:end] * 3, b"")
        data = data[:start] + random.choice(put) + (data[end:] if random.random() < 0.97 else b"")
    return data


def outcome(parse, *arguments):
    """What the parser gives, which has to be storable, or None if it refuses in so many words."""
    try:
        value = parse(*arguments)
    except Refusal as refusal:
        _check_message(refusal.message)
        return None
    check_storable(value)
    return value


def check_storable(value):
    match value:
        case BadRow():
            _check_message(value.problem)
        case str():
            assert not re.search("[\0\ud800-\udfff]", value), ascii(value)
        case int():
            assert -(2**63) <= value < 2**63
        case float():
            assert math.isfinite(value)
        case datetime():
            assert value.tzinfo is UTC and 1599 <= value.year <= 2200
        case Mapping():
            check_storable(list(value.items()))
        case list() | tuple():
            for each in value:
                check_storable(each)
        case _ if is_dataclass(value):
            check_storable([getattr(value, each.name) for each in fields(value)])
        case _:
            assert value is None


def _check_message(message):
    """A cause and a mend, short enough to read."""
    check_storable(message)
    assert 15 < len(message) < 1000, message[:1000]
