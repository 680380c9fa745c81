"""Which of a student's own results are wrong, and why."""
