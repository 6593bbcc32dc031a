"""The elastic response spectrum in the four-branch form that all the codes share."""

from __future__ import annotations

import math
from dataclasses import dataclass

from wythe.units import GRAVITY


@dataclass(frozen=True)
class Spectrum:
    """`ground` is the peak acceleration at the surface; `amplification` gives the plateau."""

    ground: float
    amplification: float
    TB: float
    TC: float
    TD: float
    return_period: float | None = None

    def to_dict(self) -> dict[str, float | None]:
        """The spectrum as it appears in JSON."""
        return {
            "return_period_years": self.return_period,
            "agS_g": self.ground / GRAVITY,
            "amplification": self.amplification,
            "TB_s": self.TB,
            "TC_s": self.TC,
            "TD_s": self.TD,
        }

    def acceleration(self, period: float, eta: float = 1.0) -> float:
        """The spectral acceleration; `eta` corrects for damping other than 5 %."""
        plateau = self.ground * self.amplification * eta
        if period < self.TB:
            return self.ground + (plateau - self.ground) * period / self.TB
        return plateau * min(1.0, self.TC / period) * min(1.0, self.TD / period)

    def displacement(self, period: float, eta: float = 1.0) -> float:
        """The spectral displacement."""
        return self.acceleration(period, eta) * (period / (2 * math.pi)) ** 2
