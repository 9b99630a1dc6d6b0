"""Reading what a verdict is decided from, and storing it with its event."""
