"""The hazard analysis: which events there are, their three ratings, and what could lower them."""
