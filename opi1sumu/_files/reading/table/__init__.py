"""Read a table, in steps."""
