"""The edits that the command line and the workshop share. Each goes through `store.Edit`."""
