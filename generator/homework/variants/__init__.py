"""Drawing and solving each student's version of an exercise."""
