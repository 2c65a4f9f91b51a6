"""`opi1sumu benchmark`: measure the solver against its peers and some yardsticks."""
