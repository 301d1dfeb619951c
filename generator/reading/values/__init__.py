"""All of a problem's values together: its symbols, working units and dimensions."""
