"""Notation as LaTeX, rounded and broken into rows."""
