"""Root finding that cannot leave its bracket."""

from collections.abc import Callable

_MOST_STEPS = 200  # bisection alone exhausts a double in about 60


def newton(function: Callable[[float], tuple[float, float]], low: float, high: float, guess: float) -> float:
    """The root in [low, high] of a rising function, which returns its value and its slope.

    Each value narrows the bracket. A Newton step is taken only if it stays inside and is at most half the
    step before it; otherwise the bracket is halved. It stops when a step is lost in rounding.
    """
    tolerance = 4e-16 * max(abs(low), abs(high))
    x, last_step = min(max(guess, low), high), 2 * (high - low)
    for _ in range(_MOST_STEPS):
        value, slope = function(x)
        low, high = (x, high) if value < 0 else (low, x)
        step = value / slope if slope > 0 else last_step
        if abs(step) > tolerance and (not low < x - step < high or abs(step) > last_step / 2):
            step = x - (low + high) / 2
        x, last_step = x - step, abs(step)
        if last_step <= tolerance:
            return x
    raise ArithmeticError("bracketed Newton did not converge")


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 52) -> float:
    """By bisection, the value nearest to `bad` at which `holds` is still true."""
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
