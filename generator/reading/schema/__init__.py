"""The keys of a problem file, their validation, and the JSON Schema."""
