"""Questions about a grammar as a whole: its tests, its ambiguity, its sentences, its gaps."""
