"""What other programs use: API keys, webhooks, the ledger and ClaimReview."""
