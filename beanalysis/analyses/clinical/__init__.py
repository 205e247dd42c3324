"""Clinical endpoint studies."""
