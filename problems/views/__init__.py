"""The pages. Each reads its input, calls one function, and shows the result."""
