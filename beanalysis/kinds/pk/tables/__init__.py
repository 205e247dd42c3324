"""The tables of a PK study. They select from its results and datasets, and compute nothing."""
