"""Adverse events, medications, medical history, deviations and vital signs, for any kind of study."""
