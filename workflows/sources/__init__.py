"""Rating sources, judging their articles again, and the network between them."""
