"""Judge a schedule that is written as a table, by us or by hand.

`submission` reads the file into `grids`. If one of the `headers` names its columns, the
`declared` rows under it make a frame. Only if no such reading accounts for the table
does `layouts` try each of the `cuts`, and keep the frame with most `points`. Its
`operations` are refused if there are `doubts`, and else put on `display`. `verdict`
then checks the `rules`, the `facts` and the value.
"""
