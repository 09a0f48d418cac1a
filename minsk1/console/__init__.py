"""Stepping through a program, forwards and backwards: the debugger, its monitor and its screen."""
