"""Read, check and parse with context-free and probabilistic grammars."""

__version__ = "0.1.0"
