"""The wording model, which gives the message signal."""
