"""The ways in which work ends early."""


class InputError(Exception):
    """A file or a value cannot be used. The message is written for the user."""


class CancelledError(Exception):
    """The user stopped the work."""
