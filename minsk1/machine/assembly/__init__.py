"""Source to words and back."""
