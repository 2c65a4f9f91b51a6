"""From a table to its jobs, in six steps.

Step 1 makes a `grid` of the file, and `steps.read_table` takes it through the rest.
"""
