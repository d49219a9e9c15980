"""Any plane structure of straight members: a frame, a truss, a rigid bar on rods or a joint of rods."""
