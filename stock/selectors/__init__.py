"""Everything that reads stock for the back-office."""
