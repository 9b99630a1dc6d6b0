"""Formats and services of the ledger, and ClaimReview for others to read."""
