"""Checked values to a validated Problem."""
