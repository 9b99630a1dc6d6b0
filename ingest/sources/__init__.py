"""Lists of rated sources."""
