"""The pages and the edits of the workshop, one module for each screen."""
