"""Fault detectors. All share one interface, so each runs on a test log and in a campaign."""
