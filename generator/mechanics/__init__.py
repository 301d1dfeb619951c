"""Exact beam mathematics that records no steps."""
