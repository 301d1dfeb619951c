"""Other ways to lay out a problem, rewritten as the usual keys before they are validated."""
