"""Measurements of the whole product, each run as `python -m benchmarks.NAME`."""
