"""The tables of a clinical endpoint study. They select results and rows, and compute nothing."""
