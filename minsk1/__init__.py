"""Efimov's 1974 resource leveling, on an emulated Minsk and in plain Python."""
