"""Step 3: settle where the jobs start, and which columns hold what (`finding`).

A table whose jobs run across is turned on its side, so from here on they run down.
"""
