"""Set-up, build and test scripts. They need only the standard library."""
