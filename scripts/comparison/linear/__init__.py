"""Integer linear models, and the solvers that take them."""
