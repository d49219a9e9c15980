"""Sheets, keys and tables, as pages and as PDF."""
