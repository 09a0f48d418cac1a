"""The command language shared by the console, the plain prompt and scripts."""

from minsk1.console.monitor.interpreter import Monitor

__all__ = ["Monitor"]
