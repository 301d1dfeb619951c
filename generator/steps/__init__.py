"""What a method records: lines of working, tables and pictures, with no prose and no LaTeX."""
