"""Running steps.toml, and keeping the parts of its answers that must stay."""

import re
import sys
import tomllib
from pathlib import Path

from graphql import (
    FieldNode,
    TypeInfo,
    TypeInfoVisitor,
    Visitor,
    build_schema,
    get_named_type,
    parse,
    print_ast,
    visit,
)

from api.executable_schema import schema
from tests.releases.program import ANY, LEARNED, answer

PLAN = tomllib.loads(Path(__file__).with_name("steps.toml").read_text())
SCHEMA = build_schema(schema.as_str())


def record(site, known):
    steps = []
    for planned in PLAN["steps"]:
        step = {key: value for key, value in planned.items() if key != "loose"}
        if "graphql" in step:
            step["graphql"] = _declared(_written_out(step["graphql"]))
        loose = {*PLAN["loose"], *planned.get("loose", ())}
        given = answer(site, step, known)
        if re.search("'(UNAVAILABLE|BUSY|INTERNAL)'", repr(given)):
            sys.exit(f"A step met a fault, which must not be recorded: {given}")
        steps.append(step | {"answer": _stable(given, loose)})
    return steps


def unused_operations():
    plan = " ".join(step.get("graphql", "") for step in PLAN["steps"])
    roots = (SCHEMA.query_type, SCHEMA.mutation_type, SCHEMA.subscription_type)
    return [name for root in roots for name in root.fields if not re.search(rf" {name}\b", plan)]


def _written_out(operation):
    types = TypeInfo(SCHEMA)

    class Expander(Visitor):
        def leave_field(self, node, *_):
            if node.name.value != "ALL":
                return None
            return FieldNode(name=type(node.name)(value=_fields(types.get_parent_type())))

    printed = " ".join(
        print_ast(visit(parse(operation), TypeInfoVisitor(types, Expander()))).split()
    )
    # The printer leaves out the keyword of a query without variables.
    return f"query {printed}" if printed.startswith("{") else printed


def _fields(parent):
    """Things that have an id of their own are only named, which ends the recursion."""
    selected = []
    for name, field in parent.fields.items():
        kind = get_named_type(field.type)
        if not hasattr(kind, "fields"):
            selected.append(name)
        elif SCHEMA.type_map["Node"] in kind.interfaces:
            selected.append(f"{name} {{ id }}")
        else:
            selected.append(f"{name} {{ {_fields(kind)} }}")
    return " ".join(selected)


def _declared(operation):
    names = dict.fromkeys(re.findall(r"\$\w+", operation))
    declared = ", ".join(f"{name}: {'ID' if name.endswith('Id') else 'String'}!" for name in names)
    return operation.replace(" {", f"({declared}) {{", 1) if names else operation


def _stable(value, loose):
    if isinstance(value, list):
        return [_stable(each, loose) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        key: ANY if key in loose or key.startswith(LEARNED) else _stable(each, loose)
        for key, each in value.items()
    }
