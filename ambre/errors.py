"""The two ways in which a request can fail."""


class InputError(ValueError):
    """The user's input is wrong. The message names file, place and cause. Exit status 2."""


class Unreachable(RuntimeError):
    """The input is valid, but the result could not be reached. Exit status 3."""
