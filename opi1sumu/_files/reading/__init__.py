"""Read instances and stored schedules from files."""
