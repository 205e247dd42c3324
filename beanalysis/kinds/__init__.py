"""One folder for each kind of study. `known.py` lists them, and `pipeline.py` runs any of them."""
