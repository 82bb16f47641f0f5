"""Lower bounds on the score, and the search that meets them."""
