"""A project on disk: loading it, locating its records, and every edit."""
