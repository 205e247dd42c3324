"""Composing a document once its cells have run: the writer's changes, abbreviations, references, numbers and links.

report.lua describes the document as an outline, and runs this package on it. So a document that is rendered by hand
with Quarto is composed in the same way. Nothing here imports the analysis, since it starts anew for each format.
"""
