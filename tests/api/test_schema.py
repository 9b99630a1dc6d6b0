from pathlib import Path

from graphql import build_schema, find_breaking_changes

from api.executable_schema import schema
from tests.shared_data import SHARED, needs_data

COMMITTED = Path(__file__).parents[2] / "schema.graphql"


def test_the_committed_schema_is_current():
    assert COMMITTED.read_text() == schema.as_str() + "\n", "newsweave schema > schema.graphql"


def test_every_type_and_field_has_a_description():
    types = [t for t in build_schema(schema.as_str()).type_map.values() if t.ast_node]
    bare = [t.name for t in types if not t.description] + [
        f"{t.name}.{name}"
        for t in types
        for name, member in (getattr(t, "fields", None) or getattr(t, "values", {})).items()
        if not member.description
    ]

    assert len(types) > 30
    assert bare == []


@needs_data
def test_the_schema_keeps_the_core_that_clients_are_written_against():
    core = build_schema((SHARED / "schema.graphql").read_text())

    changes = find_breaking_changes(core, build_schema(schema.as_str()))

    assert [change.description for change in changes] == []
