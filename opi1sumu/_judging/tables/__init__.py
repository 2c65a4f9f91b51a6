"""Judge a schedule that is written as a table, by us or by hand.

`submission` reads the file into `grids`. `layouts` tries each of the `cuts`, which
makes a frame, and keeps the one with most `points`. Its `operations` are refused if
there are `doubts`, and else put on `display`. `verdict` then checks the `rules`, the
`facts` and the value.
"""
