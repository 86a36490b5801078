"""The travelling salesman: distances, candidate lists, construction, moves and search."""
