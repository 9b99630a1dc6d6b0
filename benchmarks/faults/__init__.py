"""Killing Newsweave's processes under load, and checking that nothing was lost."""
