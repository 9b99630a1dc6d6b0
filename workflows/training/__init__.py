"""Training the models, and measuring them."""
