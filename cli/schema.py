"""`newsweave schema`: print the GraphQL schema."""

from cli.support.console import say


def schema() -> None:
    """Print the GraphQL schema."""
    from api.executable_schema import schema

    say(schema.as_str())
