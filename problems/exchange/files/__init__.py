"""Any grid of text, read from a file or written to one."""
