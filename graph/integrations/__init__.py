"""API keys, webhooks and the ledger."""
