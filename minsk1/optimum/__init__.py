"""The lowest peaks that are possible, to set beside the 1974 method's."""

DEFAULT_TIME_LIMIT = 20.0  # seconds
