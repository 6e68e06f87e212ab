"""What an editor does with a grammar's text: finding symbols, completing them, refactoring."""
