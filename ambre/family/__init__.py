"""The integral family: its model, and reading, checking and importing files."""
