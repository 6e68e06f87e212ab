"""Drives real VS Code: a code-server process, a window on it, and the parse panel."""
