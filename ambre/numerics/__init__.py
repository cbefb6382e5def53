"""Integration rules and their error estimates."""
