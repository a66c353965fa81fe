"""The written results of a check or a certification."""
