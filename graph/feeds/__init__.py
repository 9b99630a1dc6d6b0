"""Subscriptions, and what each has brought."""
