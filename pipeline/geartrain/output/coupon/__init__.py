"""The coupon: one small print that finds what a printer does to this machine's own fits."""
