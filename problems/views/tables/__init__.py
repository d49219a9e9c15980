"""The pages of variant tables."""
