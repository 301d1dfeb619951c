"""Equilibrium of the whole beam and of its parts, which most methods start from."""
