"""GraphQL connection types, which return a list one page at a time."""

from typing import Any

import strawberry

from api.resolvers.connections import total_count
from api.schema.declare import field, object_type


@object_type
class PageInfo:
    """The position of a page in its list."""

    has_next_page: bool = field("Whether anything follows `endCursor`.")
    has_previous_page: bool = field("Whether the page was asked for with `after`.")
    start_cursor: str | None = field("Null on an empty page.")
    end_cursor: str | None = field("Pass it as `after` for the next page. Null on an empty page.")


def connection_of(node: Any, counted: bool = True) -> Any:
    """Declare the types `<Node>Edge` and `<Node>Connection`, and return the second."""
    name = node.__strawberry_definition__.name
    edge = _type(
        f"{name}Edge",
        "A row of a page.",
        cursor=(str, field("Pass it as `after` to go on from here.")),
        node=(node, field("The row.")),
    )
    count = {"total_count": (int, field("Rows in the whole list.", total_count))} if counted else {}
    return _type(
        f"{name}Connection",
        "A page of a list.",
        edges=(list[edge], field("The rows with their cursors.")),  # type: ignore[valid-type]
        nodes=(list[node], field("The rows.")),
        page_info=(PageInfo, field("The page's position in the list.")),
        **count,
    )


def _type(name: str, description: str, **fields: tuple[object, object]) -> Any:
    namespace = {key: declared for key, (_, declared) in fields.items()}
    namespace["__annotations__"] = {key: annotation for key, (annotation, _) in fields.items()}
    return strawberry.type(type(name, (), namespace), description=description)
