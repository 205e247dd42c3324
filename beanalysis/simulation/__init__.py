"""Seeded synthetic trials, judged by each kind's own code. docs/error-rates.md describes the method."""
