"""Results in words, for a prompt, a notebook, the command line and a route's files."""
