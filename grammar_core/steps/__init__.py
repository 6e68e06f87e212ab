"""The textbook algorithms, as generators of steps."""
