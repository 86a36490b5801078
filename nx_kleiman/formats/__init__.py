"""Users' files. `catalogue` lists the formats, and `files` chooses between them."""
