"""Skin irritation and sensitization studies. Everything is per subject and article."""
