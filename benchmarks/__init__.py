"""Speed and memory, each measured beside its peer in one run: `python3 run.py benchmark`."""
