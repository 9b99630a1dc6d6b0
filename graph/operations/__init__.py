"""Backups, and what the doctor reads."""
