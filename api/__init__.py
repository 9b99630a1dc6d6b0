"""The GraphQL API, as a Starlette application."""
