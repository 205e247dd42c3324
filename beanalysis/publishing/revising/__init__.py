"""Reading back a Word file that a writer has revised, against the record of what the report said."""
