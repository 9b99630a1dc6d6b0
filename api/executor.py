"""Two shortcuts through graphql-core's executor. Neither changes a result."""

import asyncio
from collections.abc import Callable, Hashable
from functools import cache
from inspect import isawaitable
from operator import attrgetter
from typing import Any
from weakref import WeakKeyDictionary

from graphql import GraphQLObjectType, OperationType, get_nullable_type, is_leaf_type
from graphql.execution.collect_fields import FieldDetailsList
from graphql.pyutils import Path
from strawberry.schema.schema import StrawberryGraphQLCoreExecutionContext

_Plain = tuple[Callable[[object], object], Callable[[object], object]]

_UNDER_WAY: WeakKeyDictionary[object, dict[Hashable, asyncio.Future[Any]]] = WeakKeyDictionary()
"""For each set of loaders, the events that are being turned into results."""


class Executor(StrawberryGraphQLCoreExecutionContext):
    def execute_field(
        self,
        parent_type: GraphQLObjectType,
        source: Any,
        field_details_list: FieldDetailsList,
        path: Path,
        position_context: Any,
    ) -> Any:
        """Most fields are a record's attribute, and need no info object and no arguments."""
        if plain := _plain_fields(parent_type).get(field_details_list[0].node.name.value):
            read, coerce = plain
            try:
                if (value := read(source)) is not None:
                    return coerce(value)
            except Exception:
                pass  # The long way reports it.
        return super().execute_field(
            parent_type, source, field_details_list, path, position_context
        )

    def execute_operation(self, serially: bool | None = None) -> Any:
        """Subscribers who ask the same, with the same token or none, share an event's result."""
        if self.operation.operation is not OperationType.SUBSCRIPTION:
            return super().execute_operation(serially)
        context = self.context_value
        under_way = _UNDER_WAY.setdefault(context.loaders, {})
        key = (id(self.operation), id(self.root_value), self._variables, context.authorization)
        if key not in under_way:
            result = super().execute_operation(serially)
            if not isawaitable(result):
                return result
            under_way[key] = asyncio.ensure_future(result)
            under_way[key].add_done_callback(lambda _: under_way.pop(key))
        return asyncio.shield(under_way[key])

    def build_per_event_executor(self, payload: Any) -> Any:
        if not hasattr(self, "_variables"):
            self._variables = repr(self.variable_values.coerced)
        return super().build_per_event_executor(payload)


@cache
def _plain_fields(parent: GraphQLObjectType) -> dict[str, _Plain]:
    """For each scalar field without a resolver, how to read it and how to show it."""
    found: dict[str, _Plain] = {}
    for name, field in parent.fields.items():
        declared, leaf = (
            field.extensions.get("strawberry-definition"),
            get_nullable_type(field.type),
        )
        if declared and declared.is_basic_field and is_leaf_type(leaf):
            found[name] = attrgetter(declared.python_name), leaf.coerce_output_value
    return found
