"""Trees, charts and answers as text, pictures and JSON. Nothing here does I/O.

Import the module that you need: a command that prints JSON should not pay for loading SVG.
"""
