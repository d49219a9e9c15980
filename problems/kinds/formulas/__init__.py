"""Problems that are written as formulas, with four that serve as examples."""
