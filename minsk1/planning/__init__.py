"""Plans, their time analysis and the reference leveling. Standard library only."""
