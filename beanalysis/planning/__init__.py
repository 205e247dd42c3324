"""A study before its first subject: its sample size, and the shells of its tables. docs/planning.md has the method."""
