"""The workshop: reviews in the browser. It shows the one assessment, and edits through the store."""
