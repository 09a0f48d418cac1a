"""The most that the page takes. Past these it would stall; the command line goes further."""

MAX_PAGE_FILE_BYTES = 4 * 2**20
MAX_PAGE_REQUEST_BYTES = 8 * 2**20
MAX_PAGE_SOURCE_LENGTH = 400_000  # enough for a whole core, disassembled
MAX_PAGE_WORKS = 4000
MAX_PAGE_HORIZON = 10_000
MAX_PAGE_ORDERS = 2_000_000_000  # of a plan's whole run
MAX_PAGE_SHIFTS = 50_000  # in one pass: the machine pauses at each
MAX_PAGE_LINES = 200_000  # of paper
MAX_PAGE_EDITS = 10_000  # deposits and key changes in a link
