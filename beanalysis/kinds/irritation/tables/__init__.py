"""The tables of an irritation and sensitization study. Each selects and formats, and computes nothing."""
