"""Verdicts and hints in words."""
