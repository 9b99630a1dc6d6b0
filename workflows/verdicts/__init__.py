"""Deciding verdicts: every change to an article ends here, and becomes an event."""
