"""Lower bounds on the weight of a tour, and the penalties that come with them."""
