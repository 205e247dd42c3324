"""The Word file: the markup that a document emits, and the finishing of what pandoc makes of it."""
