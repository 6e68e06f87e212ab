"""One module for each command, which it calls `command`. The group loads only the one in use."""
