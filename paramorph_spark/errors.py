"""The errors that users are meant to read: one sentence with the file, the cause and the remedy."""


class ParamorphError(Exception):
    """The base of our errors. Commands print the message and exit with `exit_status`.

    Example:
        >>> try:
        ...     learn(["walk"], top_n=0)
        ... except ParamorphError as error:
        ...     print(error.exit_status, error)
        2 The setting top_n must be at least 1, not 0.
    """

    exit_status = 1


class InputError(ParamorphError):
    """A wrong call, or input that cannot be used.

    Example:
        >>> learn(["walk"], max_word=10)
        Traceback (most recent call last):
        paramorph_spark.errors.InputError: There is no setting max_word; did you mean max_words?
    """

    exit_status = 2


class DatasetError(InputError):
    """A dataset that is missing, damaged or of a newer format.

    Example:
        >>> load("nowhere")
        Traceback (most recent call last):
        paramorph_spark.errors.DatasetError: There is no folder ...nowhere; give a folder that ... wrote.
    """


class UnreadableError(InputError):
    """A file that cannot be read as it is, which `--on-error skip` passes over."""


class DamageError(UnreadableError):
    """A file that is cut off or broken. Its message lacks a remedy, since that depends on the command."""
