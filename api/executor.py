"""Three shortcuts through graphql-core's executor. None changes a result."""

import asyncio
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from inspect import isawaitable
from typing import Any
from weakref import WeakKeyDictionary

from graphql import GraphQLObjectType, OperationType
from graphql.execution.collect_fields import FieldDetailsList, GroupedFieldSet
from graphql.pyutils import Path
from strawberry.schema.schema import StrawberryGraphQLCoreExecutionContext

from api import plain_fields

_UNDER_WAY: WeakKeyDictionary[object, dict[Hashable, asyncio.Future[Any]]] = WeakKeyDictionary()
"""The subscription results that are being computed now, for each set of loaders."""


@dataclass(slots=True)
class Plan:
    """Which fields an operation selects, and how they are read. It is filled as they come up.

    Requests can share one, unless a directive makes the selection depend on their variables.
    """

    root: GroupedFieldSet | None = None
    subfields: dict[Any, Any] = field(default_factory=dict)
    shapes: dict[int, tuple[FieldDetailsList, plain_fields.Shape | None]] = field(
        default_factory=dict
    )


class Executor(StrawberryGraphQLCoreExecutionContext):
    def __init__(self, *arguments: Any, plan: Plan | None = None, **named: Any) -> None:
        super().__init__(*arguments, **named)
        self._follow(plan or Plan())

    def _follow(self, plan: Plan) -> None:
        self._plan, self._shapes, self._relevant_sub_fields = plan, plan.shapes, plan.subfields

    def execute_collected_root_fields(
        self,
        root_type: GraphQLObjectType,
        root_value: Any,
        grouped_field_set: GroupedFieldSet,
        serially: bool,
        new_defer_usages: Any,
    ) -> Any:
        """The plan knows each field by the identity of what was first collected for it."""
        self._plan.root = root = self._plan.root or grouped_field_set
        return super().execute_collected_root_fields(
            root_type, root_value, root, serially, new_defer_usages
        )

    def execute_field(
        self,
        parent_type: GraphQLObjectType,
        source: Any,
        field_details_list: FieldDetailsList,
        path: Path,
        position_context: Any,
    ) -> Any:
        """Read plain attributes directly. Most fields need no info object and no arguments."""
        if (known := self._shapes.get(id(field_details_list))) is None:
            shape = plain_fields.of_field(parent_type, field_details_list, self._collect)
            # Keep the list alive, so that no other object can reuse its id().
            known = self._shapes[id(field_details_list)] = field_details_list, shape
        if known[1]:
            try:
                return known[1](source)
            except Exception:
                pass  # The normal path below reports the error.
        return super().execute_field(
            parent_type, source, field_details_list, path, position_context
        )

    def _collect(
        self, parent: GraphQLObjectType, selected: FieldDetailsList
    ) -> Mapping[str, FieldDetailsList]:
        return self.collect_subfields(parent, selected)[0]

    def execute_operation(self, serially: bool | None = None) -> Any:
        """Subscribers with the same query, variables and token share one result for each event."""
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
        executor: Any = super().build_per_event_executor(payload)
        executor._follow(Plan())
        return executor
