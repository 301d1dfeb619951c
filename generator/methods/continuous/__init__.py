"""Continuous beams: the moments at the supports by one of three methods, and then each span by itself."""
