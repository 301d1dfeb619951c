"""From recorded steps to sheets."""
