# Extracted from notebooks/03_complexity.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Chapter 3: the fast solver."""
