"""What a walk is asked about: its stops, its required edges and its turns."""
