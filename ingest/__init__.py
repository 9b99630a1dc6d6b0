"""Reads files, web pages and outside services, and turns them into the records of `core`."""
