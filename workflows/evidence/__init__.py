"""Fact-checks and references, and matching articles with them and with each other."""
