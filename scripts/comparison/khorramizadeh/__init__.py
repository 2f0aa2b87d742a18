"""Khorramizadeh: branch and price, and the graph-based reduction."""
