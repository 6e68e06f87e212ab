"""Treebanks: learning a grammar from trees or sentences, and scoring parses against trees."""
