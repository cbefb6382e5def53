"""Stored formats, exports, tables and the report."""
