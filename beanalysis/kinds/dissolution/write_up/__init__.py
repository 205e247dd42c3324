"""The results of a dissolution study in sentences. Like the tables, these select results and compute nothing."""
