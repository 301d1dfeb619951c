"""The elastica, solved numerically."""
