"""GraphQL types, one subject a file."""

from api.schema.enums import declare_enums

# This must run first: a type that uses an undeclared enum would declare it under its Python name.
declare_enums()
