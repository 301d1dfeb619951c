"""Judging claimed answers, and saying what went wrong."""
