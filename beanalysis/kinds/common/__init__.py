"""What the kinds of study share: populations, signed decisions, safety, and the tables that every report has."""
