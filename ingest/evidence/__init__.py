"""Fact-checks and references from files, pages and search services."""
