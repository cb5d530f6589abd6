"""The one failure that stops a whole run."""


class SetupError(Exception):
    """Nothing can be measured: a build failed, or the request or a data file is wrong."""
