"""What people do to a project, shared by the command line and the workshop. Each step goes through the store."""
