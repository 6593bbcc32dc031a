"""Artificial records that match a spectrum."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from wythe.motion.record import Record
from wythe.motion.spectra import pseudo_accelerations

_STEP, _DURATION, _RISE, _STEADY = 0.005, 25.0, 2.5, 10.0
_PERIODS = np.geomspace(0.03, 4, 70)
_PASSES = 12


def artificial_record(target: Callable[[float], float], seed: int, component: int = 0) -> Record:
    """Noise under an envelope, filtered again and again towards a 5 % spectrum.

    It lasts 25 s, of which 10 s are steady, as NTC 2018 3.2.3.6 asks.
    """
    times = np.arange(0, _DURATION + _STEP / 2, _STEP)
    envelope = np.interp(times, [0, _RISE, _RISE + _STEADY, _DURATION], [0, 1, 1, 0]) ** 2
    noise = np.random.default_rng([seed, component]).standard_normal(len(times))
    frequencies, wanted = (
        np.fft.rfftfreq(len(times), _STEP),
        np.array([target(t) for t in _PERIODS]),
    )
    amplitudes = np.fft.rfft(noise) * ((frequencies > 0.15) & (frequencies < 35))
    basis = np.column_stack([envelope, envelope * times])
    moments = np.column_stack([np.ones_like(times), times]).T
    trials = []
    for _ in range(_PASSES):
        values = envelope * np.fft.irfft(amplitudes, len(times))
        # The ground ends at rest, where it began.
        values -= basis @ np.linalg.solve(moments @ basis, moments @ values)
        record = Record(f"artificial {seed}.{component + 1}", _STEP, values, "artificial")
        ratio = wanted / pseudo_accelerations(record, _PERIODS)
        trials.append((float(np.square(np.log(ratio)).mean()), record))
        amplitudes *= np.interp(frequencies, 1 / _PERIODS[::-1], ratio[::-1])
    return min(trials, key=lambda trial: trial[0])[1]
