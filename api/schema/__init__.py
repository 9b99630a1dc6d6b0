"""GraphQL types, one subject a file."""

from api.schema.enums import declare_enums

# Before any type, since a type that met an undeclared enum would declare it under its Python name.
declare_enums()
