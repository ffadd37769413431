"""The errors that fishrpa raises on purpose. Each message names the cause and the fix."""


class FishrpaError(Exception):
    """Base of every error below; the command line prints it without a traceback."""


class InputError(FishrpaError, ValueError):
    """A parameter file, survey file or option cannot be used as given."""


class UnattainableError(FishrpaError, ValueError):
    """The inputs are well formed, but the result asked for does not exist."""


class MissingError(UnattainableError):
    """The result needs an input that the file leaves out, such as a size."""


class BuildError(FishrpaError):
    """A chapter or a document could not be built."""
