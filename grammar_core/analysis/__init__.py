"""Facts about a grammar that do not depend on a sentence."""
