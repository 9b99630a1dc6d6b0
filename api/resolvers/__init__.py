"""Resolvers and data loaders. They call workflows and read from the graph."""
