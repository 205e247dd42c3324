"""The tables and figures that any report has, and the parts from which each kind of study builds its own."""
