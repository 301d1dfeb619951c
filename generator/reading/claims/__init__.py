"""The answers that a book or a student gives, as they are printed."""
