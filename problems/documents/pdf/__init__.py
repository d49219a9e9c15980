"""The making of PDF files: the engines, the cache and the background jobs."""
