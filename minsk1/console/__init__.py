"""Stepping through a program, forwards and backwards. No Rich or Textual: pages use it too."""
