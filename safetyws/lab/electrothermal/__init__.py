"""The coupled electrical and thermal cell model, the detectors and faults that rest on it, and its fit to tests."""
