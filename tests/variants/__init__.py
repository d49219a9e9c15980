"""Variant tables: surveys, audits and allotment."""
