"""Bytes to YAML nodes with their places, and back."""
