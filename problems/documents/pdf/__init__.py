"""The making of PDF files: the engine, the cache and the background jobs."""
