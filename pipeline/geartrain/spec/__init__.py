"""YAML to frozen, fully resolved values in mm, with errors that point at the line."""
