"""Documents, datasets and folders: the only code that writes a file or starts a process."""
