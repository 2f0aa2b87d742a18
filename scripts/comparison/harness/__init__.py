"""Runs methods under equal conditions and keeps their results."""
