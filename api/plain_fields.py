"""A fast path that reads fields straight from a record when none of them has a resolver."""

from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any

from graphql import (
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    Undefined,
    is_leaf_type,
)
from graphql.execution.collect_fields import FieldDetailsList

Shape = Callable[[Any], Any]
"""Turns a value into its part of the result. It raises on anything unusual."""

Collect = Callable[[GraphQLObjectType, FieldDetailsList], Mapping[str, FieldDetailsList]]


def of_field(
    parent: GraphQLObjectType, selected: FieldDetailsList, collect: Collect
) -> Shape | None:
    """Return a function that reads the field from a record, or None if it needs a resolver."""
    name = selected[0].node.name.value
    if name == "__typename":
        return lambda _: parent.name
    field = parent.fields.get(name)
    declared = field and field.extensions.get("strawberry-definition")
    if not (field and declared and declared.is_basic_field):
        return None
    if (shape := _of_type(field.type, selected, collect)) is None:
        return None
    read = attrgetter(declared.python_name)
    return lambda record: shape(read(record))


def _of_type(
    type_: GraphQLOutputType, selected: FieldDetailsList, collect: Collect
) -> Shape | None:
    required = isinstance(type_, GraphQLNonNull)
    inner = _of_value(
        type_.of_type if isinstance(type_, GraphQLNonNull) else type_, selected, collect
    )
    if inner is None:
        return None

    def shape(value: Any) -> Any:
        if value is None and not required:
            return None
        if value is None or (shown := inner(value)) is None or shown is Undefined:
            raise TypeError
        return shown

    return shape


def _of_value(type_: Any, selected: FieldDetailsList, collect: Collect) -> Shape | None:
    if is_leaf_type(type_):
        return type_.coerce_output_value
    if isinstance(type_, GraphQLList):
        item = _of_type(type_.of_type, selected, collect)
        return item and (lambda values: list(map(item, _listed(values))))
    if not isinstance(type_, GraphQLObjectType):
        return None
    fields: list[tuple[str, Shape]] = []
    for key, each in collect(type_, selected).items():
        if (shape := of_field(type_, each, collect)) is None:
            return None
        fields.append((key, shape))
    return lambda record: {key: shape(record) for key, shape in fields}


def _listed(values: object) -> list[Any] | tuple[Any, ...]:
    if not isinstance(values, list | tuple):
        raise TypeError
    return values
