"""A file a command, named for it. Each imports what it needs when it runs, to start quickly."""
