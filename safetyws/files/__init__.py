"""Bytes, text and YAML on disk, for every layer above."""
