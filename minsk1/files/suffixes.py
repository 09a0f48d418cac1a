"""The suffixes by which a plan's file is known."""

PLAN_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".sm", ".rcp", ".deck")
# A .txt may as well hold a program.
PLAN_ONLY_SUFFIXES = frozenset(PLAN_SUFFIXES) - {".txt"}
