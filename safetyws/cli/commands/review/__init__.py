"""`safetyws review`: the workshop's agenda in a terminal, or on paper."""
