"""Judge a schedule that is written as a table, by us or by hand."""
