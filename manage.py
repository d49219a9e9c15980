#!/usr/bin/env python3
"""Runs a Torsion or Django command in an environment that is already set up."""

from torsion_site.cli import main

if __name__ == "__main__":
    main()
