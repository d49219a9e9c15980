"""Variant tables: from a code to its givens, the audit, and who gets which code."""
