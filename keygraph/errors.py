"""The error that keygraph raises for input that it cannot use."""


class KeygraphError(ValueError):
    """A bad option, text, file or model. The message names the cause and the fix."""
