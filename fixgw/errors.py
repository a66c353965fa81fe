"""The error for a user's mistake."""


class InputError(Exception):
    """Bad usage, configuration or input. The message names the cause; no traceback is shown."""
