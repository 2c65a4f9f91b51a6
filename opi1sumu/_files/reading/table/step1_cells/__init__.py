"""Step 1: make a grid of cells, from text (`splitting`) or from a workbook."""
