"""What keys print."""
