"""Users' files: one module a format, one for decoding text, and `files` to choose between them."""
