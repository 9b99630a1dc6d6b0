"""Submitting, fetching, importing, exporting and counting articles."""
