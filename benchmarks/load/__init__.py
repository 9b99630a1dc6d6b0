"""Newsweave under load, beside two baselines. docs/performance.md has the figures."""
