"""Many problems, streamed through an executor."""
