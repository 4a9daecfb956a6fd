"""Turning data into pages, pictures and PDF. Users' text stays text, and nothing is fetched from outside."""
