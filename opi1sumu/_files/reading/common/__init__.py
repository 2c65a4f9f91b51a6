"""What the readers of all forms share."""
