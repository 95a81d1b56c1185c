"""One plain-data description of a part, and a small writer for each format."""
