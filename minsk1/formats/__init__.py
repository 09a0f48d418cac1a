"""Plan readers, and writers of schedules, charts and reports."""
