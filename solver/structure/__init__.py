"""One model of a plane structure, which serves beams, frames, trusses and systems of rods."""
