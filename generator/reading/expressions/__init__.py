"""One value: its numbers, units, symbols and dimension."""
