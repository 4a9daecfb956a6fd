"""Other people's FMEA sheets: reading and importing them."""
