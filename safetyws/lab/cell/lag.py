"""A first-order lag whose time constant may change from step to step, without a loop over the steps."""

import numpy as np

from safetyws.lab.samples import Floats

_MOST_DECAY_IN_A_STEP = 40.0  # exp(-40) is below the precision of a float
_MOST_DECAY_IN_A_PIECE = 600.0  # exp(600) still fits one
_BLOCK = 16


def lag(target: Floats, rate: Floats | float, start: Floats | float = 0.0) -> Floats:
    """The state after each step along the last axis, as it moves towards `target`. `rate` is step / time constant.

    Exact where both are constant within a step: x[k] = target[k] + (x[k-1] - target[k]) exp(-rate[k]).
    `target` and `rate` broadcast against each other. No state depends on a later target, which must be finite.
    """
    rates = np.minimum(np.atleast_1d(rate), _MOST_DECAY_IN_A_STEP)
    if rates.shape[-1] == 1 and target.shape[-1] > 20 * _BLOCK:
        return _by_blocks(target, rates, start)
    return _by_running_sum(target * -np.expm1(-rates), rates, start)


def lagged(target: Floats, rate: Floats | float, start: Floats | float = 0.0) -> Floats:
    """The states of `lag` with `start` put before them: the state at each sample, and after the last step."""
    after = lag(target, rate, start)
    states = np.empty((*after.shape[:-1], after.shape[-1] + 1))
    states[..., 0], states[..., 1:] = start, after
    return states


def _by_running_sum(states: Floats, rates: Floats, start: Floats | float) -> Floats:
    """Solves x[k] = x[k-1] exp(-rate[k]) + states[k] in place. With g = exp(sum of the rates), g x is a running sum."""
    piece = int(_MOST_DECAY_IN_A_PIECE / rates.max(initial=1e-9))
    steady = rates.shape[-1] == 1
    state = np.asarray(start, dtype=float)
    for begin in range(0, states.shape[-1], piece):
        part = states[..., begin : begin + piece]
        growth = rates * np.arange(1, part.shape[-1] + 1) if steady else rates[..., begin : begin + piece].cumsum(-1)
        np.exp(growth, out=growth)
        part *= growth
        part[..., 0] += state
        np.cumsum(part, axis=-1, out=part)
        part /= growth
        state = part[..., -1]
    return states


def _by_blocks(target: Floats, rates: Floats, start: Floats | float) -> Floats:
    """For a steady rate, a block's states are one matrix product of its targets and of the state before it."""
    steps = target.shape[-1]
    rows = np.broadcast_shapes(target.shape[:-1], rates.shape[:-1])
    whole = np.zeros((*target.shape[:-1], -(-steps // _BLOCK) * _BLOCK))
    whole[..., :steps] = target
    blocks = whole.reshape(*target.shape[:-1], -1, _BLOCK)
    ages = np.arange(_BLOCK) - np.arange(-1, _BLOCK)[:, np.newaxis]  # of each input, at each step of the block
    weights = np.exp(-rates[..., np.newaxis] * np.maximum(ages, 0)) * (ages >= 0)
    weights[..., 1:, :] *= -np.expm1(-rates[..., np.newaxis])
    from_rest = (blocks @ weights[..., 1:, -1:])[..., 0]
    ends = _by_running_sum(from_rest, np.minimum(rates * _BLOCK, _MOST_DECAY_IN_A_STEP), start)
    inputs = np.empty((*rows, blocks.shape[-2], 1 + _BLOCK))
    inputs[..., 0, 0], inputs[..., 1:, 0], inputs[..., 1:] = start, ends[..., :-1], blocks
    states: Floats = (inputs @ weights).reshape(*rows, -1)[..., :steps]
    return states
