"""Other people's HARA sheets: reading, auditing and importing them."""
