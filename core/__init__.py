"""Records, settings and errors that every other package uses."""
