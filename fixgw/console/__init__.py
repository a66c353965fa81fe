"""The live console: one web page on the control port, and the calls that exist for it."""
