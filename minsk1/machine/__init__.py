"""The emulated machine and its assembler. Nothing here knows of plans."""
