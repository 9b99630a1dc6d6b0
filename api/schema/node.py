"""The interface of everything that has an id."""

import strawberry

from api.schema.declare import field


@strawberry.interface(description="An object that `node` can find.")
class Node:
    id: strawberry.ID = field("Opaque, and unique among all objects.")
