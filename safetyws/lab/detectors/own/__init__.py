"""Users' own detectors: loading them, and checking that they do not look ahead."""
