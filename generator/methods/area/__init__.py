"""The moment-area and conjugate-beam methods."""
