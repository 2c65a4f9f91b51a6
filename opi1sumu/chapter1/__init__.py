# Extracted from notebooks/01_algorithm.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Chapter 1: the article's algorithm, a checker and a brute-force search."""
