"""The commands of `workspace/executeCommand`, and what they share."""
