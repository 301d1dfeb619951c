"""Macaulay's method, double integration, and integration of the load."""
