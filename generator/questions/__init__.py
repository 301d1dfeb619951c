"""Answers to `find`, `limits` and `solve_for`, reached through any method."""
