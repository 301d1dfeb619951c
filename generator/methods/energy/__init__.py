"""Virtual work: the unit-load method, and flexibility coefficients."""
