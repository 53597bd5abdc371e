"""Golden fixtures, and the comparison of other implementations with them."""
