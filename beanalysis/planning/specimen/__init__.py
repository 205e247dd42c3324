"""An invented study under the real guidance and plan, which has a row for each thing that a table can show.

The report's own code makes its tables, and `shells.py` then hides every number. So none of its values is ever printed,
and they need be nothing like the assumptions.
"""
