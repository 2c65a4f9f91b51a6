"""Run the worksheet on an instance from a file."""
