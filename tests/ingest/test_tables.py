import csv
import gzip
import io
import json
import os
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from core.progress import silent
from ingest.tables import Field, Row, TableOptions, open_table
from ingest.tables.table import MAX_ROW

FIELDS = [Field("site", ("domain",), required=True), Field("note")]
seeded = settings(
    derandomize=True,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


def rows_of(path, progress=silent):
    with open_table(path, FIELDS, TableOptions(), progress) as table:
        yield from table.rows("Reading")


def written(shape, pairs):
    objects = [{"Domain": site, "note": note} for site, note in pairs]
    if shape == "lines":
        return "\n".join(json.dumps(each, ensure_ascii=False) for each in objects)
    if shape in ("list", "wrapped"):
        return json.dumps(objects if shape == "list" else {"data": objects})
    out = io.StringIO()
    csv.writer(out, delimiter=shape).writerows([("Domain", "note"), *pairs])
    return out.getvalue()


CELLS = (
    st.text(st.sampled_from('ab,;|\t"\n \\{[#é語\u2028'), max_size=8).map(str.strip).filter(bool)
)


@seeded
@given(
    st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=5),
    st.sampled_from([*",;\t|", "lines", "list", "wrapped"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]),
)
def test_what_is_written_in_any_format_is_read_back(saved, pairs, shape, encoding):
    rows = rows_of(saved(written(shape, pairs).encode(encoding)))
    assert [(row.cells["site"], row.cells["note"]) for row in rows] == pairs


@seeded
@given(
    st.sampled_from(
        [b"", b"site,note\n", b'{"site":"a"}\n', b'[{"site":"a"},', b'{"d":[', b"\x1f\x8b"]
    ),
    st.lists(st.sampled_from([*(bytes([b]) for b in b'",\n\r{}[]:1\\\0\xff'), b'"site"'])),
)
def test_any_bytes_give_a_refusal_or_rows_in_the_order_of_their_lines(saved, start, rest):
    try:
        lines = [row.line for row in rows_of(saved(start + b"".join(rest)))]
    except Refusal as refusal:
        assert refusal.message.endswith(".")
    else:
        assert lines == sorted(lines)


@pytest.mark.parametrize("shape", [",", "lines", "list", "wrapped"])
def test_memory_does_not_grow_with_the_file(saved, shape):
    def peak(count):
        path = saved(written(shape, [("herald.example", "word " * 2000)] * count))
        tracemalloc.start()
        try:
            assert sum(isinstance(row, Row) for row in rows_of(path)) == count
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(3000) < peak(1500) * 1.2


def test_a_row_beyond_the_limit_is_skipped_and_lines_stay_right(saved):
    bad, good = rows_of(saved(f"site,note\na,{'x' * (MAX_ROW + 50_000)}\nb,c\n"))
    assert (bad.line, good.line) == (2, 3)
    assert "Shorten" in bad.problem


def test_a_file_whose_every_line_opens_a_quote_is_not_reread_for_every_line(saved):
    rows = list(rows_of(saved("site,note\n" + 'a","b\n' * 20_000)))
    assert len(rows) < 100
    assert "up to line 20001" in rows[-1].problem


def test_progress_counts_the_bytes_of_the_file_as_it_is_stored(saved):
    path = saved(gzip.compress(written(",", [(n**9, n**7) for n in range(20_000)]).encode()))
    calls = []
    list(rows_of(path, lambda *call: calls.append(call)))
    done = [done for step, done, _ in calls if step == "Reading"]
    assert done == sorted(done) and len(set(done)) > 2
    assert calls[-1] == ("Reading", path.stat().st_size, path.stat().st_size)


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="needs a path for a pipe")
def test_a_pipe_is_read_like_a_file():
    reading, writing = os.pipe()
    os.write(writing, gzip.compress(b"site\nherald.example\n"))
    os.close(writing)
    try:
        assert list(rows_of(Path(f"/dev/fd/{reading}"))) == [Row(2, {"site": "herald.example"})]
    finally:
        os.close(reading)


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"site\nherald.example\n")))
    assert list(rows_of(Path("-"))) == [Row(2, {"site": "herald.example"})]


@pytest.mark.parametrize("name", ["missing.csv", "."])
def test_a_path_that_is_no_file_is_refused(tmp_path, name):
    with pytest.raises(Refusal, match="Cannot read"):
        next(rows_of(tmp_path / name))
