"""The Syntagma language server."""
