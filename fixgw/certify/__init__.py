"""Certification: scenarios in which the user's OMS plays a firm, and is judged."""
