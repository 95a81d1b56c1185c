"""What to build, building it in parallel, and putting it in place."""
