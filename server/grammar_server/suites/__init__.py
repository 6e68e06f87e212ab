"""Sentence tests: which files hold a grammar's, and running them as those files change."""
