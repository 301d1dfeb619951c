"""`limits`, and `solve_for`."""
