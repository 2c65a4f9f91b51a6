"""Step 5: take a job from each row (`jobs`), unless the row is something else."""
