"""Everything that changes stock."""
