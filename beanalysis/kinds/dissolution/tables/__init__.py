"""The tables of a dissolution study. They select and format results, and compute nothing."""
