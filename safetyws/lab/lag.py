"""A first-order lag whose time constant may change from step to step, without a loop over the steps."""

import numpy as np

from safetyws.lab.signals import Floats

_MOST_DECAY_IN_A_STEP = 40.0  # exp(-40) is below the precision of a float
_MOST_DECAY_IN_A_PIECE = 600.0  # exp(600) still fits one


def lag(target: Floats, rate: Floats | float, start: Floats | float = 0.0) -> Floats:
    """The state after each step along the last axis, as it moves towards `target`. `rate` is step / time constant.

    Exact where both are constant within a step: x[k] = target[k] + (x[k-1] - target[k]) exp(-rate[k]). With
    g = exp(sum of the rates), that is a running sum of g (1 - exp(-rate)) target, divided by g.
    """
    steps = target.shape[-1]
    rates = np.minimum(np.atleast_1d(rate), _MOST_DECAY_IN_A_STEP)
    piece = max(int(_MOST_DECAY_IN_A_PIECE / rates.max()), 1)
    steady = rates.shape[-1] == 1
    states: Floats = target * -np.expm1(-rates)
    state = np.asarray(start, dtype=float)
    for begin in range(0, steps, piece):
        part = states[..., begin : begin + piece]
        growth = rates * np.arange(1, part.shape[-1] + 1) if steady else rates[..., begin : begin + piece].cumsum(-1)
        np.exp(growth, out=growth)
        part *= growth
        part[..., 0] += state
        np.cumsum(part, axis=-1, out=part)
        part /= growth
        state = part[..., -1]
    return states
