"""Reproducing the papers' experiments. Serving uses none of this."""
