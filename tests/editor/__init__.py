"""The built VSIX, tested in real VS Code."""
