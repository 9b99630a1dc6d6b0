"""Limits on what one GraphQL document may ask for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from graphql import (
    DocumentNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLField,
    GraphQLNamedType,
    GraphQLSchema,
    InlineFragmentNode,
    OperationDefinitionNode,
    SelectionSetNode,
    get_named_type,
    get_nullable_type,
    is_list_type,
    print_ast,
    value_from_ast_untyped,
)

from core.errors import ErrorCode, Refusal
from core.paging import MAX_PAGE
from workflows.verdicts.event_pages import MAX_EVENT_PAGE

MAX_TOKENS = 5_000
MAX_SELECTIONS = 600
MAX_DEPTH = 12
MAX_ALIASES = 30
MAX_COST = 50_000

_UNPAGED_LIST = 5
"""The length that is assumed for a list of objects without a `first` argument."""

_SURCHARGES = {
    ("Account", "export"): 10_000,
    ("Article", "claimReview"): 25,
    ("Article", "explanation"): 5_000,
    ("Article", "spread"): 400,
    ("Article", "text"): 25,
    ("FactCheck", "spread"): 400,
    ("Query", "check"): 5_000,
    ("Query", "factChecks"): 5_000,
    ("Query", "growing"): 5_000,
    ("Query", "searchFactChecks"): 5_000,
    ("Query", "sourceNetwork"): 5_000,
    ("Query", "stats"): 10_000,
}
"""The extra cost of fields that can be very long, run a model or read much of the graph."""


def too_large(message: str) -> Refusal:
    return Refusal(ErrorCode.TOO_LARGE, message)


def check_shape(document: DocumentNode) -> None:
    """Limit a document's size and depth before validation, which can be quadratic or worse."""
    shape = _Shape(_fragments(document))
    for definition in document.definitions:
        if isinstance(definition, OperationDefinitionNode):
            shape.walk(definition.selection_set, depth=1, within=())
    for definition in document.definitions:
        if isinstance(definition, FragmentDefinitionNode) and id(definition) not in shape.seen:
            shape.walk(definition.selection_set, depth=1, within=(definition.name.value,))


@dataclass(slots=True)
class _Shape:
    fragments: Mapping[str, FragmentDefinitionNode]
    selections: int = 0
    aliases: int = 0
    seen: set[int] = field(default_factory=set)

    def walk(self, selected: SelectionSetNode, depth: int | None, within: tuple[str, ...]) -> None:
        """`depth` is None inside introspection, which is deep by nature and has its own rule."""
        for selection in selected.selections:
            self._count(selection, depth)
            if isinstance(selection, FragmentSpreadNode):
                name = selection.name.value
                # Unknown and circular fragments are left for validation to report.
                if name in self.fragments and name not in within:
                    self.seen.add(id(self.fragments[name]))
                    self.walk(self.fragments[name].selection_set, depth, (*within, name))
            elif isinstance(selection, InlineFragmentNode):
                self.walk(selection.selection_set, depth, within)
            elif isinstance(selection, FieldNode) and selection.selection_set:
                counted = depth and not selection.name.value.startswith("__")
                self.walk(selection.selection_set, depth + 1 if depth and counted else None, within)

    def _count(self, selection: object, depth: int | None) -> None:
        self.selections += 1
        self.aliases += isinstance(selection, FieldNode) and selection.alias is not None
        if self.selections > MAX_SELECTIONS:
            raise too_large(
                f"The query selects more than {MAX_SELECTIONS} fields once its fragments are "
                "written out. Split it."
            )
        if self.aliases > MAX_ALIASES:
            raise too_large(f"The query has more than {MAX_ALIASES} aliases. Split it.")
        if depth and depth > MAX_DEPTH:
            raise too_large(f"The query's depth is more than {MAX_DEPTH} levels. Nest less.")


def check_cost(
    schema: GraphQLSchema,
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Mapping[str, object],
) -> None:
    """Limit the number of values in the largest possible answer. Nested `first`s multiply."""
    defaults = {
        definition.variable.name.value: value_from_ast_untyped(definition.default_value)
        for definition in operation.variable_definitions or ()
        if definition.default_value
    }
    costs = _Costs(schema, _fragments(document), {**defaults, **variables})
    cost, path = costs.of(operation.selection_set, schema.get_root_type(operation.operation))
    if cost > MAX_COST:
        raise too_large(
            f"The query's cost is {cost:,} values and the limit is {MAX_COST:,}. The field "
            f"`{'.'.join(path)}` costs most. Nested `first` values multiply: lower them, or "
            "select fewer fields."
        )


def is_always_affordable(
    schema: GraphQLSchema, document: DocumentNode, operation: OperationDefinitionNode
) -> bool:
    """Only a whole number can be a `first`, so no other variable changes the cost."""
    if any(
        print_ast(each.type) in ("Int", "Int!") for each in operation.variable_definitions or ()
    ):
        return False
    root = schema.get_root_type(operation.operation)
    return _Costs(schema, _fragments(document), {}).of(operation.selection_set, root)[0] <= MAX_COST


@dataclass(frozen=True, slots=True)
class _Costs:
    schema: GraphQLSchema
    fragments: Mapping[str, FragmentDefinitionNode]
    variables: Mapping[str, object]

    def of(
        self, selected: SelectionSetNode, parent: GraphQLNamedType | None
    ) -> tuple[int, tuple[str, ...]]:
        """The cost, and the path to the list or dear field that most of it comes from."""
        total, most = 0, 0
        costliest: tuple[str, ...] = ()
        for owner, node, definition in self._fields(selected, parent):
            surcharge, rows, inner = _SURCHARGES.get((owner, node.name.value), 0), 1, 0
            path: tuple[str, ...] = ()
            if node.selection_set and definition:
                rows = self._rows(node, definition)
                inner, path = self.of(node.selection_set, get_named_type(definition.type))
            total += (cost := 1 + surcharge + rows * inner)
            if cost > most and (path or surcharge or rows > 1):
                below = path if rows * inner > surcharge else ()
                most, costliest = cost, ((node.alias or node.name).value, *below)
        return total, costliest

    def _fields(
        self, selected: SelectionSetNode, parent: GraphQLNamedType | None
    ) -> Iterator[tuple[str, FieldNode, GraphQLField | None]]:
        for selection in selected.selections:
            if isinstance(selection, FieldNode):
                yield (
                    getattr(parent, "name", ""),
                    selection,
                    getattr(parent, "fields", {}).get(selection.name.value),
                )
                continue
            fragment: FragmentDefinitionNode | InlineFragmentNode
            if isinstance(selection, FragmentSpreadNode):
                fragment = self.fragments[selection.name.value]
            else:
                assert isinstance(selection, InlineFragmentNode)
                fragment = selection
            on = fragment.type_condition
            inner = self.schema.get_type(on.name.value) if on else parent
            yield from self._fields(fragment.selection_set, inner)

    def _rows(self, node: FieldNode, definition: GraphQLField) -> int:
        if node.name.value in ("sourcesByDomain", "results"):
            return MAX_PAGE
        if node.name.value == "timeline":
            return MAX_PAGE
        if "first" not in definition.args:
            paged = node.name.value in ("edges", "nodes")
            is_list = is_list_type(get_nullable_type(definition.type))
            return _UNPAGED_LIST if is_list and not paged else 1
        given = {argument.name.value: argument.value for argument in node.arguments or ()}
        first = (
            value_from_ast_untyped(given["first"], dict(self.variables))
            if "first" in given
            else None
        )
        if not isinstance(first, int | float):
            first = definition.args["first"].extensions["strawberry-definition"].default
        # A value out of range costs nothing: its resolver refuses it, and names the argument.
        most = MAX_EVENT_PAGE if node.name.value == "verdictEvents" else MAX_PAGE
        return max(1, int(first)) if 0 <= first <= most else 0


def _fragments(document: DocumentNode) -> dict[str, FragmentDefinitionNode]:
    return {
        definition.name.value: definition
        for definition in document.definitions
        if isinstance(definition, FragmentDefinitionNode)
    }
