"""Avella and Vasil'ev: a cutting plane algorithm for course timetabling."""
