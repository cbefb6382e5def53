"""From a family to its Mellin-Barnes representation."""
