"""Holding a representation against an independent calculation."""
