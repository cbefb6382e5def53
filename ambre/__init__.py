"""Mellin-Barnes representations of Feynman integrals."""
