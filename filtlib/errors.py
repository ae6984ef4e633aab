"""The one exception that the library raises for a request it cannot meet."""


class SpecError(ValueError):
    """A request that cannot be met. The message names the argument, its value and the remedy."""
