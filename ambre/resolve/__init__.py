"""Contours, residues, and the continuation and expansion in eps."""
