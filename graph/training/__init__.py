"""What people decided, as examples for the models to learn from."""
