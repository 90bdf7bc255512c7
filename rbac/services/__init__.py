"""Changes to the team: its members and their roles."""
