"""The largest plan that is accepted. Each limit is far above any real plan."""

MAX_WORKS = 200_000
MAX_LINKS = 1_000_000
MAX_RESOURCES = 256
MAX_HORIZON = 1_000_000  # of t_кр, and so of every duration, lag, start and reserve
MAX_RATE = 1_000_000_000
MAX_ID_LENGTH = 250
# Each kind gets a profile over all times and a start for every work.
MAX_RESULT_VALUES = 20_000_000
