"""Keeping the data safe: backups, restoring, upgrading, and a disk or a database in trouble."""
