"""Sources, their ratings and trust, and the network between them."""
