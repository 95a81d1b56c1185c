"""Content-addressed storage of stages and files, shared by all specs and safe to move or delete."""
