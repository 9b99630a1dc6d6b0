"""Fact-checks, references, and the matches that lead to them."""
