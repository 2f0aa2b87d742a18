"""Özkan and Ulucan: multi-section and elective courses."""
