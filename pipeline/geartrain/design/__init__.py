"""From a ratio to tooth counts, and from those to a spec that passes its checks."""
