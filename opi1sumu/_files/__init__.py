"""Read instances and schedules from files, and write schedules."""
