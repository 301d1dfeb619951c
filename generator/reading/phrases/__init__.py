"""Positions and questions in words."""
