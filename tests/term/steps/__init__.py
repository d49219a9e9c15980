"""What can happen in a term. Each class here is a part of `machine.Term`, and uses its watcher and its people."""
