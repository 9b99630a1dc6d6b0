"""Subscriptions to articles, fact-checks and lists of rated sources."""
