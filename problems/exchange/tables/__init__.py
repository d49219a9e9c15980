"""Variant tables, from and to a grid."""
