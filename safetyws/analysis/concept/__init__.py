"""The safety concept: requirements and their ASILs, timing, assumptions and the matrix of measures."""
