"""Write schedules to files."""
