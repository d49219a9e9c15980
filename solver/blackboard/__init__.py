"""A solution that a teacher writes line by line, read into the worksheet's own nodes. Nothing is evaluated as code."""
