"""Marking a sheet of typed answers against a worksheet."""
