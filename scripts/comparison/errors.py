"""The failures that are the user's to fix, as opposed to defects."""


class InputError(Exception):
    """A file or an option is wrong. The message names it and the cause."""


class RefusalError(Exception):
    """A method cannot express an instance. The message names the rules in the way."""
