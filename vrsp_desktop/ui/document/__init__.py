"""The open day: its undo stack, its selection and the jobs that work on it."""
