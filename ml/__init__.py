"""Text in, numbers out: the models, their training and their evaluation."""
