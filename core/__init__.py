"""Records, settings and errors: the words that every other package uses."""
