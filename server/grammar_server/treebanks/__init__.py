"""Treebanks in the editor: the trees of an open file, and a grammar scored against gold trees."""
