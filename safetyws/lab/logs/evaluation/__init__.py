"""Running detectors over logs, and turning their alarms into evidence."""
