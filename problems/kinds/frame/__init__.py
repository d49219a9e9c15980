"""How frames, trusses and systems of rods are shown."""
