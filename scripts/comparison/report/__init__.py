"""Tables and plots from a campaign's results."""
