"""The GraphQL type for a user's public profile."""

from api.schema.declare import field, node_type
from api.schema.node import Node
from api.schema.paging import connection_of
from core import users


@node_type(users.User)
class User(Node):
    """An account."""

    username: str = field("As its owner typed it.")
    reputation: float = field("What its vote weighs: 0.25 for a new account.")
    role: users.Role = field("What it may do.")
    established: bool = field("Whether its vote can help to decide an article.")
    blocked: bool = field("A blocked account cannot act, and its votes and comments are left out.")


UserConnection = connection_of(User)
