"""Reviews: their agenda, their course and their decisions."""
