"""Plumbing between the public functions and the code of the chapters."""
