"""`opi1sumu benchmark`: measure the solver against its targets and its peers."""
