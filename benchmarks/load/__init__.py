"""Newsweave under load, beside two baselines. docs/measurements.md has the figures."""
