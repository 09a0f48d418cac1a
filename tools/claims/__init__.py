"""The measurements behind docs/findings.md, one question to a module."""
