"""What a teacher can do. Whatever can touch a grade runs inside the gate."""
