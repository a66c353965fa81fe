"""Scenarios: their file format, and playing them against an exchange."""
