"""A cell file from tests of a healthy cell."""
