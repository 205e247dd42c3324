"""What each command does, from a study file's path to what it prints or writes."""
