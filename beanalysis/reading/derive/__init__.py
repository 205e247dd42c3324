"""The named derivations of the study file. Each takes typed rows, and gives columns that cite their source rows."""
