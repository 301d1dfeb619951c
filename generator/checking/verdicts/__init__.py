"""Whether a claimed answer is right."""
