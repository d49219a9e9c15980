"""The words for the codes that the solver answers with."""
