"""Schemes and diagrams as SVG."""
