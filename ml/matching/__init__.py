"""Whether a text repeats a claim, and the keys by which candidates are found."""
