"""Accounts, votes, reviews, comments and moderation."""
