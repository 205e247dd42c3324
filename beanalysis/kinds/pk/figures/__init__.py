"""Concentrations over time: the means, and each subject's profiles."""
