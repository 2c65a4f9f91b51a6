# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Chapter 3b: the fast solver."""
