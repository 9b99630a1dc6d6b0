"""Users."""

from api.schema.declare import field, node_type
from api.schema.node import Node
from core import users


@node_type(users.User)
class User(Node):
    """An account."""

    username: str = field("As its owner typed it.")
    reputation: float = field("What its vote weighs: 0.25 for a new account.")
    role: users.Role = field("What it may do.")
