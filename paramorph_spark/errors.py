"""The errors that users are meant to read: one sentence with the file, the cause and the remedy."""


class ParamorphError(Exception):
    """The base of our errors. Commands print the message and exit with `exit_status`."""

    exit_status = 1


class InputError(ParamorphError):
    """A wrong call, or input that cannot be used."""

    exit_status = 2


class DatasetError(InputError):
    """A dataset that is missing, damaged or of a newer format."""


class UnreadableError(InputError):
    """A file that cannot be read as it is, which `--on-error skip` passes over."""


class DamageError(UnreadableError):
    """A file that is cut off or broken. Its message lacks a remedy, since that depends on the command."""
