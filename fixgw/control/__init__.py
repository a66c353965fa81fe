"""The control API: JSON over HTTP, on the same loop as the FIX sessions."""
