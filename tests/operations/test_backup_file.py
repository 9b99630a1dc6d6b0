import io
import json
import zlib
from random import Random

import pytest

from core.backups import Node
from core.errors import Refusal
from graph.operations.backup_properties import unpacked
from tests.fuzzing import mutated
from workflows.operations import backup_file
from workflows.operations.backup_file import BackupReader, BackupWriter

NODE = (
    b'["Node", "1", ["Article"], {"n": [1], "v": {"float32": "AAAAAA=="}, "b": {"bytes": "AA=="},'
    b' "p": {"srid": 4326, "point": [1.0, 2.0]}, "t": {"time": "DATE", "list": false,'
    b' "texts": ["2024-03-31"]}}]'
)


def resealed(lines):
    """The entries of a plain backup that somebody made with these lines and right checksums."""
    writer = BackupWriter(file := io.BytesIO(), None)
    writer._frame(zlib.compress(lines))
    writer.finish()
    file.seek(0)
    return [entry for batch in BackupReader(file).batches() for entry in batch]


@pytest.mark.parametrize(
    "line",
    [
        b"[" * 5000,
        b'["Origin", [[1, "a", 2]], ""]',
        b'["HomeFile", 1, ""]',
        b'["HomeFile", "secrets/key", "A"]',
        b'["Relationship", "1", "", "2", {}]',
        b'["Node", "1", "Article", {}]',
        b'["Node", "1", [], {"a": "\\ud800"}]',
        b'["Node", "1", [], {"a": 9223372036854775808}]',
        b'["Node", "1", [], {"a": [[1]]}]',
        b'["Node", "1", [], {"a": {"float32": "AA=="}}]',
    ],
    ids=lambda line: line[:50],
)
def test_an_entry_that_could_not_be_restored_is_refused_on_reading(line):
    with pytest.raises(Refusal, match="altered"):
        resealed(line)


def test_a_damaged_entry_is_refused_or_can_be_unpacked():
    random, rows = Random(0), []
    for _ in range(1000):
        try:
            rows += [unpacked(node.properties) for node in resealed(mutated(NODE, random))]
        except Refusal as refusal:
            assert "altered" in refusal.message

    assert len(rows) > 50
    assert json.dumps(rows, default=repr, ensure_ascii=False).encode()


def test_a_frame_over_the_limit_is_neither_written_nor_read_in_part(monkeypatch):
    line = b'["Node", "1", [], {}]\n'
    monkeypatch.setattr(backup_file, "_LARGEST_FRAME", 10 * len(line))
    writer = BackupWriter(io.BytesIO(), None)
    writer.add(Node("1", [], {"text": "a" * 300}))

    with pytest.raises(Refusal, match="could not be restored"):
        writer.finish()
    with pytest.raises(Refusal, match="altered"):
        resealed(line * 11)
