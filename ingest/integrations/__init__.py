"""The ledger's file formats, its Ethereum client, and the export of ClaimReview."""
