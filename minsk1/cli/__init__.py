"""The `minsk1` commands, one module each."""
