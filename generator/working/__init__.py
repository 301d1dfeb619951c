"""One solution in progress: the beam as the methods see it, what is known so far, and its notation."""
