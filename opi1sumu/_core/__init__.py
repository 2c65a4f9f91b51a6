"""The types, checks, limits and small helpers that all other plumbing shares.

Pickles name `schedule.Schedule` and `instance.Instance`, so those two never move.
"""
