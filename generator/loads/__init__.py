"""The kinds of load. Each gives its own terms, resultants and picture."""
