"""Judge a schedule that is written as a table, by us or by hand.

`submission` reads the file: `layouts` tries each of the `cuts`, which makes a frame,
and keeps the one with most `points`. `verdict` then checks its `operations`, its
`facts` and its value.
"""
