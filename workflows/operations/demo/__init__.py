"""An invented town's news, put into an empty store through the real workflows."""
