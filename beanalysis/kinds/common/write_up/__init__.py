"""The phrases that a report's sentences quote, and the passages that are drafted from the data.

The sentences themselves are in reports/. Like the tables, these select results and compute nothing.
"""
