"""Reading and writing files: bounded, decoded in one place, and never half written."""
