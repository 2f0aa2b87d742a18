"""Instances, timetables and their costs. Shares nothing with the C++ solver."""
