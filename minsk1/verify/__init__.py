"""Holds the machine program against the reference, and any schedule against its plan."""
