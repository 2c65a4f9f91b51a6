"""From a table to its jobs, in six steps.

Step 1 makes a `grid` of the file, and `forms/table.py` takes it through the rest.
"""
