# Extracted from notebooks/02_existence.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Chapter 2: the front, and the certificate that a schedule is optimal."""
