"""The leveling program on the machine: words, decks, keys and the printed paper."""
