"""An exception for each exit code of the commands."""

from typing import ClassVar


class Error(Exception):
    """Nothing was proved."""

    exit_code: ClassVar[int]


class Rejected(Error):
    """The certificate is damaged, wrong, or about other equations."""

    exit_code = 1


class InputError(Error, ValueError):
    """The equations or options are refused, or a file cannot be read or written."""

    exit_code = 2


class NoVerdict(Error):
    """A limit of time, memory or work was reached, or the case is unsupported."""

    exit_code = 3


class InferredVariablesWarning(UserWarning):
    """A text declares no variables, so the ambient space has just those that occur in it."""
