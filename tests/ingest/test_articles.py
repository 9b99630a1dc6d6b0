import csv
import gzip
import io
import json
from collections import Counter
from datetime import UTC, date, datetime

import openpyxl
import pytest

from core.submissions import ArticleRow, BadRow, Submission
from core.text import MAX_NAME, MAX_TEXT
from core.votes import Choice
from ingest.articles.article_files import ArticleOptions, read_articles
from ingest.urls import parse_link
from tests.shared_data import DATA, needs_data

HEADER = ["title", "text", "author", "published", "url", "label"]
ROWS = [
    ["Café shut", 'It said "no", twice;\nthen shut.', "Zoë", "2024-03-25", "a.example/1", "real"],
    ["Bicycles", "Norvale’s ban starts soon.", "", "2024-02-01", "news.b.example/2", "fake"],
]
OBJECTS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]


def as_csv(rows=(HEADER, *ROWS), **dialect):
    out = io.StringIO()
    csv.writer(out, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


def as_lines(objects=OBJECTS):
    return "".join(json.dumps(each) + "\n" for each in objects)


def as_xlsx(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def outline(rows):
    return [
        (row.line, row.submission.text if isinstance(row, ArticleRow) else None) for row in rows
    ]


def test_a_clean_file_gives_its_articles_with_their_lines(read):
    first, second = read(as_csv())
    published, link = datetime(2024, 3, 25, tzinfo=UTC), parse_link("a.example/1")
    article = Submission(ROWS[0][1], "Café shut", "Zoë", published, link, "a.example")
    assert first == ArticleRow(2, article, Choice.REAL)
    assert (second.line, second.submission.author, second.submission.domain) == (
        4,
        None,
        "b.example",
    )


SAVED = {
    "byte-order mark": as_csv(quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "UTF-16 with tabs": as_csv(delimiter="\t").encode("utf-16"),
    "cp1252 with semicolons": as_csv(delimiter=";").encode("cp1252"),
    "CRLF": as_csv().replace("\n", "\r\n"),
    "CR": as_csv().replace("\n", "\r"),
    "bars": as_csv(delimiter="|"),
    "sep line": "sep=;\n" + as_csv(delimiter=";"),
    "other headers": as_csv([[" HEADLINE", "Body ", "By-line", "Date", "Link", "Class"], *ROWS]),
    "title": 'News\n"Saved in March, by Ann\n\n' + as_csv(),
    "empty rows": as_csv([[], HEADER, [""] * 6, ROWS[0], [], ROWS[1], [" "]]),
    "padded cells": as_csv(quoting=csv.QUOTE_ALL).replace('","', '" , "'),
    "joined files": as_csv([HEADER, ROWS[0]]) + "\ufeff" + as_csv([HEADER, ROWS[1]]),
    "huge cell": as_csv([[*HEADER, "html"], *([*row, "x" * 500_000] for row in ROWS)]),
    "gzip": gzip.compress(as_csv().encode()),
    "JSON": json.dumps(OBJECTS, indent=2),
    "JSON in UTF-16": json.dumps(OBJECTS, ensure_ascii=False).encode("utf-16"),
    "wrapped JSON": json.dumps({"tags": [{"id": 1}], "reply": {"docs": OBJECTS}, "count": 2}),
    "pages of JSON": as_lines({"articles": [each]} for each in OBJECTS),
    "indented objects": "\n".join(json.dumps(each, indent=2) for each in OBJECTS),
    "fenced JSON": f"```json\n// saved in March\n{json.dumps(OBJECTS)}\n```",
    "JSON Lines": "\ufeff" + as_lines().replace("\n", "\r\n\r\n"),
    "gzipped JSON Lines": gzip.compress(as_lines().encode()),
    "xlsx": as_xlsx(
        Notes=[["Saved in March"]],
        Data=[["News"], [], HEADER, *([*r[:3], date.fromisoformat(r[3]), *r[4:]] for r in ROWS)],
    ),
    "gzipped xlsx": gzip.compress(as_xlsx(Data=[HEADER, *ROWS])),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it_gives_what_the_clean_file_gives(read, way):
    clean = [(row.submission, row.label) for row in read(as_csv())]
    assert [(row.submission, row.label) for row in read(SAVED[way])] == clean


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (",Title,,", "no text"),
        ("x" * (MAX_TEXT + 1) + ",,,", "Shorten"),
        ('"Never closed,Title,,', "quote"),
        ("Commas, not quoted, in it,Title,,x", "Put quotes"),
        ("Total: 3", "delete the line"),
        ("Words,Title,soon,", "--column published="),
        ("Words,Title,,nowhere", "--column url="),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_row_is_reported_by_line_and_the_rest_go_on(read, row, problem):
    rows = read(f'text,title,date,url\n"One\nmore",,,\n{row}\nTwo,,,\n"Three, too",,,\n')
    assert outline(rows) == [(2, "One\nmore"), (4, None), (5, "Two"), (6, "Three, too")]
    assert problem in rows[1].problem


@pytest.mark.parametrize(
    "line",
    [
        '{"text": "One',
        "not JSON",
        "[1]",
        '{"text": [[1]]}',
        '{"text": "a", "Text": "b"}',
        "[" * 9999,
    ],
    ids=lambda line: line[:20],
)
def test_a_broken_json_line_costs_only_itself_even_at_the_top(read, line):
    assert outline(read(f'{line}\n\n{{"text": "Two"}}\n')) == [(1, None), (3, "Two")]


def test_a_broken_json_list_is_read_up_to_the_break(read):
    rows = read('[\n{"text": "One"},\n7,\n{"text":\n oops},\n{"text": "Lost"}]')
    assert outline(rows) == [(2, "One"), (3, None), (5, None)]
    assert "nothing after it" in rows[-1].problem


@pytest.mark.parametrize("shape", ["csv", "lines", "list"])
def test_a_cut_off_gzip_gives_its_whole_rows_and_says_where_it_ends(read, shape):
    texts = [f"Story {n**5}" for n in range(2000)]
    content = {
        "csv": "\n".join(["text", *texts]),
        "lines": as_lines({"text": text} for text in texts),
        "list": json.dumps([{"text": text} for text in texts]),
    }[shape]
    *whole, last = read(gzip.compress(content.encode())[:8000])
    assert len(whole) > 500
    assert [row.submission.text for row in whole] == texts[: len(whole)]
    assert "cut off" in last.problem


def test_a_stray_byte_costs_one_row(read):
    rows = read("text\nZoë’s café\n".encode() + b"na\xefve\nLast\n")
    assert outline(rows) == [(2, "Zoë’s café"), (3, None), (4, "Last")]


def test_lines_in_a_workbook_are_its_row_numbers(read):
    rows = read(
        as_xlsx(Data=[[], [], [None, "text", "label"], [None, "One"], [], [None, "", "fake"]])
    )
    assert outline(rows) == [(4, "One"), (6, None)]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("", "empty"),
        ("Report\nid;tekst\n1;Words\n", '"id", "tekst". Name the right one with --column text='),
        ('{"tekst": "Words"}', '"tekst". Name the right one with --column text='),
        ("text,Text\nOne,Two\n", "More than one column"),
        ("text\nМэр сообщил новость\n".encode("cp1251"), "--encoding"),
        ("<!DOCTYPE html><table>", "HTML"),
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04 and no more", "unpack"),
        (gzip.compress(b"text\nOne\n")[:-8] + bytes(8), "damaged"),
        ("{'text': 'Words'}", "Line 1: The JSON is broken"),
    ],
    ids=range(10),
)
def test_a_problem_of_the_whole_file_is_refused_with_its_mend(refused, content, advice):
    assert advice in refused(content)


@pytest.mark.parametrize(
    "content",
    [
        as_xlsx(Fake=[["text"], ["One"]], Real=[["text"], ["Two"]]),
        '{"Fake": [{"text": "One"}], "Real": [{"text": "Two"}]}',
    ],
    ids=["xlsx", "json"],
)
def test_one_of_several_tables_has_to_be_chosen(read, refused, content):
    assert '"Fake", "Real" with --sheet' in refused(content)
    assert '"Other"' in refused(content, sheet="Other")
    assert [row.submission.text for row in read(content, sheet="real")] == ["Two"]


def test_columns_can_be_named_or_left_out(read, refused):
    content = "text,Tekst,date\nSummary,Words,soon\n"
    [row] = read(content, columns={"text": "tekst", "published": ""})
    assert row.submission == Submission("Words")
    assert '"kop"' in refused(content, columns={"title": "kop"})
    assert '"colour"' in refused(content, columns={"colour": "Tekst"})


def test_a_file_of_one_column_keeps_its_commas(read):
    assert outline(read("text\nOne, two; three\n")) == [(2, "One, two; three")]


def test_a_text_that_opens_with_a_quotation_needs_no_quoting(read):
    assert outline(read('text\tid\n"No," she said.\t1\n')) == [(2, '"No," she said.')]


def test_nested_json_gives_names_and_paragraphs_but_not_its_comments(read):
    record = {"comments": [{"text": "Wow"}], "text": ["One", "Two"], "title": float("nan")}
    [row] = read(json.dumps({**record, "authors": [{"name": "Ann"}, "Bo"]}, indent=1))
    assert row.submission == Submission("One\n\nTwo", author="Ann, Bo")


def test_a_source_column_beats_the_url_unless_it_is_only_a_name(read):
    *rows, unplaced = read(
        "text,url,source\nA,a.example/1,www.b.example\nB,a.example/2,The Herald\n"
        "C,N/A,b.example\nD,,The Herald\n"
    )
    assert [row.submission.domain for row in rows] == ["b.example", "a.example", "b.example"]
    assert "--column source=" in unplaced.problem


def test_an_overlong_list_of_authors_is_visibly_cut_after_a_name(read):
    [row] = read(as_csv([["text", "author"], ["Words", "Ann Reed, " * 100]]))
    assert row.submission.author.endswith("Ann Reed…")
    assert len(row.submission.author) <= MAX_NAME


@needs_data
@pytest.mark.parametrize(
    ("name", "options", "labels"),
    [
        ("as-published/isot-Fake.csv", {"label": Choice.FAKE}, {"FAKE": 40}),
        ("as-published/kaggle-train.csv", {"fake_value": "1"}, {"FAKE": 14, "REAL": 26}),
        ("as-published/indonesian-600.csv", {}, {"FAKE": 16, "REAL": 24}),
        ("politifact.jsonl.gz", {}, {"FAKE": 314, "REAL": 360}),
        ("webis.jsonl.gz", {}, {"FAKE": 286, "REAL": 1210}),
        ("mafindo.jsonl.gz", {}, {"FAKE": 3447, "REAL": 760}),
    ],
)
def test_public_data_sets_are_read_whole(name, options, labels):
    rows = list(read_articles(DATA / "articles" / name, ArticleOptions(**options)))
    assert [row for row in rows if isinstance(row, BadRow)] == []
    assert Counter(row.label for row in rows) == labels
