"""The study file, readers and validation: files in, validated frames out."""
