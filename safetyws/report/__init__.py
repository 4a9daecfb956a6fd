"""The safety case as HTML and PDF. It shows the assessment, and computes no rating of its own."""
