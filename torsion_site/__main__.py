"""`python -m torsion_site`: how the site starts its workers."""

from torsion_site.cli import main

if __name__ == "__main__":
    main()
