"""The shaft with pulleys as it is shown."""
