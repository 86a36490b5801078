"""The checker. It imports no solver."""
