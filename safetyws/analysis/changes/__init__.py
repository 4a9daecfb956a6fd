"""What differs between two states of a project, and why."""
