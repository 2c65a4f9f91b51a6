"""Read instances and stored schedules from files.

`instances` and `schedules` are the ways in. For an instance, `detect` tells the file's
form, and `forms` has one reader for each. Text tables and workbooks then share the
steps in `table`. All of them build on `common`.

Four rules hold for every form, and tests/files/reading/test_four_rules.py checks them:

1. A guess is said. Where nothing marks the jobs, a note names the first and the last.
2. Data is never dropped as a title, and cells never shift to another column. One lone
   number above a labelled table is no data, and gets a note.
3. Advice works. An option that a refusal offers leads to the jobs, or closer to them.
4. One spelling has one reading, wherever it stands.
"""
