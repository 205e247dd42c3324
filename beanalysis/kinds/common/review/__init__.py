"""The blinded data review. Nothing in it may depend on the treatment codes, or on the order of the rows."""
