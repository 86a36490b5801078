"""What a route is to be best at."""
