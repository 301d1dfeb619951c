"""Maxima and points of contraflexure."""
