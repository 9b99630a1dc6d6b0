"""Storing, reading, listing and counting articles."""
