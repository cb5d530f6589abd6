"""One module for each performance target. Its `run` prints its tables."""

from . import formula, interp, large, library, memory, printing, scale, speed, startup, tiers

SUITES = {
    "speed": speed,
    "interp": interp,
    "tiers": tiers,
    "startup": startup,
    "memory": memory,
    "large": large,
    "scale": scale,
    "print": printing,
    "formula": formula,
    "library": library,
}
