"""What students do, and what the passing of time does to their work."""
